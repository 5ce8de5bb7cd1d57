import { Buffer } from "node:buffer";
import { mkdirSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import type { Attachment, Label, Link } from "allure-js-commons";
import type { RuntimeMessage, RuntimeStepMetadataMessage } from "allure-js-commons/sdk";
import { warn } from "../../../platform/warnings.js";
import { BROKEN, FAILED, PASSED } from "../../../runtime/model.js";
import type { Frame } from "../../../runtime/scope.js";
import { applyMetadata } from "../../../runtime/tests.js";
import { type HostedTest, reportIdConflict } from "../../guest/hosted-tests.js";
import { metadataMessage } from "../../guest/messages.js";
import { resolveLink } from "../../guest/settings.js";
import { declareForAdapter } from "../details.js";
import type { NativeAttachment, NativeStep } from "../internals.js";
import { RECORD } from "../record.js";
import { MESSAGE_TYPE } from "../scrub-data.js";
import { isOlder, OLDEST_ALLURE_PLAYWRIGHT } from "../versions.js";
import type { Delivery, PlaywrightAttempt } from "./attempt.js";

/** allure-playwright knows a step's metadata by this name, and a status other than `failed` by this annotation. */
const STEP_METADATA = "Allure Step Metadata";
const STATUS_ANNOTATION = "allure-js-commons:status";

const labelKey = ({ name, value }: Label): string => JSON.stringify([name, value]);
const linkKey = ({ type, url, name }: Link): string => JSON.stringify([type, url, name ?? url]);

const asAttachment = (name: string, message: RuntimeMessage): NativeAttachment => ({
  name,
  contentType: MESSAGE_TYPE,
  body: Buffer.from(JSON.stringify(message)),
});

/** Whether a step only passes on the error of an action inside it, which allure-playwright shows as `failed`. */
const passesOnFailure = ({ steps }: NativeStep, message = ""): boolean =>
  steps.some(
    ({ error, info }) =>
      error?.message?.includes(message.split("\n")[0]!) &&
      !info.annotations.some(({ type }) => type === STATUS_ANNOTATION),
  );

/** Workers share nothing but the output folder, which Playwright empties for each run. */
const warnOnceInRun = (folder: string, message: string): void => {
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, ".allure-attributes-warned"), "", { flag: "wx" });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return;
  }
  warn(message);
};

/** Hands an attempt to allure-playwright, in the messages that its own runtime sends. */
export class AdapterRelay implements Delivery {
  /** The labels and links that the adapter has. It only appends. */
  private readonly sent = new Set<string>();
  private sentParameters = 0;
  private readonly sentSteps = new WeakMap<NativeStep, { name: string | undefined; parameterCount: number }>();
  private readonly takesStepMetadata: boolean;

  /** @param version That of allure-playwright. Without it, nobody reads the messages. */
  constructor(
    private readonly attempt: PlaywrightAttempt,
    version: string | undefined,
  ) {
    const { tags, project } = attempt.info;
    this.markSent(tags.map((tag) => ({ name: "tag", value: tag.slice(1) })));
    this.takesStepMetadata = version !== undefined && !isOlder(version, OLDEST_ALLURE_PLAYWRIGHT);
    if (version === undefined || this.takesStepMetadata) return;
    warnOnceInRun(
      project.outputDir,
      `allure-playwright ${version} would put parameters on the wrong steps, so steps have none. ` +
        `Install allure-playwright ${OLDEST_ALLURE_PLAYWRIGHT} or later, or use withAllure in its place.`,
    );
  }

  /** Sends what no tag or annotation can say. */
  describe(test: HostedTest): void {
    const { labels, links } = declareForAdapter(test);
    this.markSent(labels, links);
    reportIdConflict(test, this.attempt.scope);
    this.attempt.scope.changeTests(({ result }) => {
      const { description, descriptionHtml } = result;
      applyMetadata(result, test.planned.metadata);
      // What an outer hook has said at run time goes before the decorators.
      result.description = description ?? result.description;
      result.descriptionHtml = descriptionHtml ?? result.descriptionHtml;
      result.name ||= test.name;
      result.parameters.push(...test.parameters);
    });
  }

  onStepStart(step: NativeStep, { item }: Frame): void {
    const { name, parameters } = item!;
    this.sentSteps.set(step, { name, parameterCount: parameters.length });
    if (parameters.length > 0 && this.takesStepMetadata)
      this.attachIn(step, asAttachment(STEP_METADATA, { type: "step_metadata", data: { parameters } }));
  }

  onStepStop(step: NativeStep, { item }: Frame): void {
    const { name, parameters, status = PASSED, statusDetails } = item!;
    const sent = this.sentSteps.get(step)!;
    const added = parameters.slice(sent.parameterCount);
    if ((name !== sent.name || added.length > 0) && this.takesStepMetadata)
      this.update(step, { name, parameters: added });
    if (status === PASSED || status === FAILED || (status === BROKEN && passesOnFailure(step, statusDetails.message)))
      return;
    step.info.annotations.push({ type: STATUS_ANNOTATION, description: status });
  }

  attach(frame: Frame, attachment: Attachment): void {
    this.attachIn(this.attempt.steps.stepAround(frame), this.attempt.take(attachment, true));
  }

  onChange(): void {
    const { test, globals } = this.attempt.scope;
    const result = { ...test.result };
    result.parameters = result.parameters.slice(this.sentParameters);
    this.sentParameters += result.parameters.length;
    result.labels = result.labels.filter((label) => !this.sent.has(labelKey(label)));
    result.links = result.links.filter((link) => !this.sent.has(linkKey(resolveLink(link))));
    this.markSent(result.labels, result.links);
    this.send(metadataMessage(result));
    for (const attachment of globals.attachments.splice(0)) this.sendGlobal(attachment);
    for (const data of globals.errors.splice(0)) this.send({ type: "global_error", data });
  }

  private sendGlobal(attachment: Attachment): void {
    const { name, contentType, body } = this.attempt.take(attachment, true) as NativeAttachment & { body: Buffer };
    const fileExtension = extname(attachment.source) || undefined;
    const data = { name, contentType, fileExtension, content: body.toString("base64"), encoding: "base64" as const };
    this.send({ type: "global_attachment_content", data });
  }

  private markSent(labels: readonly Label[], links: readonly Link[] = []): void {
    for (const key of [...labels.map(labelKey), ...links.map(resolveLink).map(linkKey)]) this.sent.add(key);
  }

  private send(message: RuntimeMessage): void {
    this.attempt.info._attach(asAttachment(RECORD, message));
  }

  private attachIn(parent: NativeStep | undefined, attachment: NativeAttachment): void {
    const step = this.addAttachStep(parent, attachment.name);
    this.attempt.info._attach(attachment, step.stepId);
    step.complete({});
  }

  /**
   * Metadata that comes with its step goes to the adapter's newest step, which a parallel one may be by now. Metadata
   * that follows an empty step of its name goes to that step's parent.
   */
  private update(step: NativeStep, data: RuntimeStepMetadataMessage["data"]): void {
    this.addAttachStep(step, STEP_METADATA).complete({});
    this.attempt.info._attach(asAttachment(STEP_METADATA, { type: "step_metadata", data }));
  }

  private addAttachStep(parent: NativeStep | undefined, name: string): NativeStep {
    return this.attempt.steps.add({ category: "test.attach", title: `Attach "${name}"`, stack: [] }, parent);
  }
}
