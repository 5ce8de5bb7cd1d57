import type { Attachment, StatusDetails, StepResult } from "allure-js-commons";
import type { RuntimeMessage, RuntimeStepMetadataMessage } from "allure-js-commons/sdk";
import { FAILED, PASSED, RUNNING } from "../../../runtime/model.js";
import { scrubExecutable } from "../../../results/scrub.js";
import { currentFrame } from "../../../runtime/context.js";
import type { Frame } from "../../../runtime/scope.js";
import { createScrub } from "../../../values/secrets.js";
import { userLocations } from "../call-stack.js";
import type { InternalTestInfo, NativeAttachment, NativeStep } from "../internals.js";

/** allure-playwright knows a step's metadata by this name, and a status other than `failed` by this annotation. */
const STEP_METADATA = "Allure Step Metadata";
const STATUS_ANNOTATION = "allure-js-commons:status";

/** A message as allure-playwright takes it from a worker. */
export const asAttachment = (name: string, message: RuntimeMessage): NativeAttachment => ({
  name,
  contentType: "application/vnd.allure.message+json",
  body: Buffer.from(JSON.stringify(message)),
});

interface Mirror {
  step: NativeStep;
  /** Playwright's own current step when ours started. Once that differs, the user is in a `test.step` inside ours. */
  outer: NativeStep | undefined;
  name: string | undefined;
  parameterCount: number;
}

/** A copy without secrets, and without what is inside it. */
const scrubbed = ({ item, scope }: Frame): StepResult => {
  const copy = { ...item!, statusDetails: { ...item!.statusDetails }, steps: [], attachments: [] };
  scrubExecutable(copy, createScrub(scope.secrets) ?? String);
  return copy;
};

/** It has no name, which Playwright would put before the message. */
const toError = ({ message = "", trace = "" }: StatusDetails): Error =>
  Object.assign(new Error(message), { name: "", stack: trace });

/** Shows the steps, fixtures and attachments of one test as Playwright's own, while they happen. */
export class NativeSteps {
  private readonly mirrors = new WeakMap<StepResult, Mirror>();
  private readonly playwrightsStep: () => NativeStep | undefined;

  constructor(private readonly info: InternalTestInfo) {
    this.playwrightsStep = info._parentStep?.bind(info) ?? (() => undefined);
    info._parentStep = () => this.stepAround(currentFrame());
  }

  start(frame: Frame): Mirror {
    const { name, parameters } = scrubbed(frame);
    const [location] = userLocations();
    const data = { category: "test.step" as const, title: name ?? "", location, stack: location ? [location] : [] };
    const step = this.info._addStep(data, this.stepAround(frame.parent));
    const mirror = { step, outer: this.playwrightsStep(), name, parameterCount: parameters.length };
    this.mirrors.set(frame.item!, mirror);
    const metadata = asAttachment(STEP_METADATA, { type: "step_metadata", data: { parameters } });
    if (parameters.length > 0) this.attachIn(step, metadata);
    return mirror;
  }

  stop(frame: Frame): void {
    if (frame.item!.status === PASSED && !this.mirrors.has(frame.item!)) return;
    const mirror = this.mirrorOf(frame);
    const { name, parameters, status = PASSED, statusDetails } = scrubbed(frame);
    const added = parameters.slice(mirror.parameterCount);
    if (name !== mirror.name || added.length > 0) this.update(mirror.step, { name, parameters: added });
    if (status !== PASSED && status !== FAILED)
      mirror.step.info.annotations.push({ type: STATUS_ANNOTATION, description: status });
    const hasError = status === FAILED || statusDetails.message !== undefined;
    mirror.step.complete(hasError ? { error: toError(statusDetails) } : {});
  }

  attach(frame: Frame, { name, type }: Attachment, body: Buffer): void {
    const scrub = createScrub(frame.scope.secrets) ?? String;
    this.attachIn(this.stepAround(frame), { name: scrub(name), contentType: type!, body });
  }

  /** A quiet fixture becomes a step only now that something happens in it. */
  private mirrorOf(frame: Frame): Mirror {
    return this.mirrors.get(frame.item!) ?? this.start(frame);
  }

  private stepAround(frame: Frame | undefined): NativeStep | undefined {
    const own = this.playwrightsStep();
    if (!frame?.item || frame.kind === "scope") return own;
    const { step, outer } = this.mirrorOf(frame);
    // A stream is attached after its step has ended.
    return outer === own || frame.item.stage !== RUNNING ? step : own;
  }

  private attachIn(parent: NativeStep | undefined, attachment: NativeAttachment): void {
    const step = this.addAttachStep(parent, attachment.name);
    this.info._attach(attachment, step.stepId);
    step.complete({});
  }

  /**
   * Metadata that comes with its step goes to the host's newest step, which a parallel one may be by now. Metadata
   * that follows an empty step of its name goes to that step's parent.
   */
  private update(step: NativeStep, data: RuntimeStepMetadataMessage["data"]): void {
    this.addAttachStep(step, STEP_METADATA).complete({});
    this.info._attach(asAttachment(STEP_METADATA, { type: "step_metadata", data }));
  }

  private addAttachStep(parent: NativeStep | undefined, name: string): NativeStep {
    return this.info._addStep({ category: "test.attach", title: `Attach "${name}"`, stack: [] }, parent);
  }
}
