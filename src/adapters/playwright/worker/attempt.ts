import type { Attachment, Label, Link } from "allure-js-commons";
import type { RuntimeMessage } from "allure-js-commons/sdk";
import { writeHeldTexts } from "../../../results/write.js";
import { createResult } from "../../../runtime/model.js";
import { scrubGlobals, scrubResult } from "../../../results/scrub.js";
import type { Frame, Observer, Scope } from "../../../runtime/scope.js";
import { openTest, type TestScope } from "../../../runtime/tests.js";
import { createScrub } from "../../../values/secrets.js";
import { globalMessages, metadataMessage } from "../../guest/messages.js";
import { GuestSession } from "../../guest/session.js";
import { resolveLink } from "../../guest/settings.js";
import type { InternalTestInfo } from "../internals.js";
import { asAttachment, NativeSteps } from "./native-steps.js";
import { scrubEvents } from "./scrub-events.js";

/** Playwright's own reporters do not show an attachment whose name starts with an underscore. */
const MESSAGE = "_allure-attributes";

const labelKey = ({ name, value }: Label): string => JSON.stringify([name, value]);
const linkKey = ({ type, url, name }: Link): string => JSON.stringify([type, url, name ?? url]);

/** One attempt of a Playwright test. All is sent as it happens, and scrubbed of the secrets that are known by then. */
export class PlaywrightAttempt implements Observer {
  readonly scope: TestScope;
  private readonly session: GuestSession;
  private readonly steps: NativeSteps;
  /** The labels and links that the host has. It only appends. */
  private readonly sent = new Set<string>();
  private sentParameters = 0;

  /** @param worker Takes the secrets of before-all hooks, which Playwright runs as a part of their first test. */
  constructor(
    readonly info: InternalTestInfo,
    worker: Scope,
  ) {
    this.session = new GuestSession({
      observer: this,
      onSecret: (text) => {
        if (info._currentHookType?.() === "beforeAll") worker.secrets.add(text);
      },
      skipReasonOf: (error) => /^Test is skipped: ?(.*)/s.exec(String(Object(error).message))?.[1],
    });
    this.scope = openTest(this.session, worker, createResult(""));
    this.scope.runnerContext = info;
    this.steps = new NativeSteps(info);
    this.markSent(info.tags.map((tag) => ({ name: "tag", value: tag.slice(1) })));
    scrubEvents(info, this.scope.secrets);
    info._onDidFinishTestFunctionCallbacks?.add(async () => this.scope.settle());
  }

  /** Notes labels and links that the host has from the test's declaration. */
  markSent(labels: readonly Label[], links: readonly Link[] = []): void {
    for (const key of [...labels.map(labelKey), ...links.map(resolveLink).map(linkKey)]) this.sent.add(key);
  }

  onStart(frame: Frame, isQuiet: boolean): void {
    if (!isQuiet) this.guard(() => this.steps.start(frame));
  }

  onStop(frame: Frame): void {
    this.guard(() => this.steps.stop(frame));
  }

  onAttach(frame: Frame, attachment: Attachment): void {
    this.guard(() => {
      writeHeldTexts(this.scope, this.session);
      this.steps.attach(frame, attachment, this.session.take(attachment));
    });
  }

  onChange(): void {
    this.guard(() => {
      const { scope } = this;
      const scrub = createScrub(scope.secrets) ?? String;
      writeHeldTexts(this.scope, this.session);
      scrubGlobals(scope.globals, scrub);
      const result = { ...scope.test.result, steps: [], attachments: [] };
      result.parameters = result.parameters.slice(this.sentParameters);
      this.sentParameters += result.parameters.length;
      result.labels = result.labels.filter((label) => !this.sent.has(labelKey(label)));
      result.links = result.links.filter((link) => !this.sent.has(linkKey(resolveLink(link))));
      this.markSent(result.labels, result.links);
      scrubResult(result, scrub);
      for (const message of [metadataMessage(result), ...globalMessages(scope)]) this.send(message);
    });
  }

  private send(message: RuntimeMessage): void {
    this.info._attach(asAttachment(MESSAGE, message));
  }

  private guard(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.session.onWriteFailure(error);
    }
  }
}
