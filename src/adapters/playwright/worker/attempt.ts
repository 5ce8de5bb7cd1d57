import { Buffer } from "node:buffer";
import { copyFileSync, existsSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import type { Attachment } from "allure-js-commons";
import { onRealDisk, readWhole, withFile, writeAll } from "../../../platform/node/disk.js";
import { warn } from "../../../platform/warnings.js";
import { scrubBytes } from "../../../results/scrub-bytes.js";
import { createResult } from "../../../runtime/model.js";
import type { Frame, Observer, Session } from "../../../runtime/scope.js";
import { openTest, type TestScope } from "../../../runtime/tests.js";
import { createScrub } from "../../../values/secrets.js";
import type { HostedTest } from "../../guest/hosted-tests.js";
import { getGuestSettings } from "../../guest/settings.js";
import { aroundTrace, isSettingUpWorker } from "../internals.js";
import type { AttachEvent, InternalTestInfo, NativeAttachment, Send, WorkerEvent } from "../internals.js";
import { skipReasonIn } from "../recorded-steps.js";
import { Artifacts } from "./artifacts.js";
import { NativeSteps, type StepListener } from "./native-steps.js";
import { scrubEvent } from "./scrub-events.js";
import type { WorkerSecrets } from "./worker-secrets.js";

/** Playwright's main process keeps the body of each attachment until the run ends, so a larger one goes as a file. */
const MAX_BODY_SIZE = 8 * 1024;

/** How an attempt gets to whoever writes its result. */
export interface Delivery extends StepListener {
  attach(frame: Frame, attachment: Attachment): void;
  /** The test's metadata or the globals have changed. */
  onChange(): void;
  /** The attempt is of this test of a class. */
  describe(test: HostedTest): void;
  /** The running hook of Playwright only runs hooks of a class. */
  onClassHook?(): void;
  /** Sees each event that was sent. */
  onSent?(event: WorkerEvent): void;
  /** Sends what has waited for the end. */
  finish?(send: Send): void;
}

/** One attempt of a Playwright test. All is sent as it happens, and scrubbed of the secrets that are known by then. */
export class PlaywrightAttempt implements Observer {
  readonly scope: TestScope;
  readonly steps: NativeSteps;
  readonly delivery: Delivery;
  private readonly artifacts: Artifacts;
  /** The bytes or the path of each attachment that is no text, until it is taken. */
  private readonly contents = new Map<string, Uint8Array | string>();
  /** While the trace is made: its attachment, which waits until it is scrubbed. */
  private held: [AttachEvent, Send][] | undefined;

  constructor(
    readonly info: InternalTestInfo,
    private readonly worker: WorkerSecrets,
    createDelivery: (attempt: PlaywrightAttempt) => Delivery,
  ) {
    this.scope = openTest(this.createSession(), undefined, createResult(""));
    this.scope.runnerContext = info;
    this.renameOutputFolder();
    this.artifacts = new Artifacts(info.outputDir);
    this.delivery = createDelivery(this);
    this.steps = new NativeSteps(info, this.delivery);
    info._onDidFinishTestFunctionCallbacks.add(async () => this.scope.settle());
    aroundTrace(info, (makeTrace) => this.finishArtifacts(makeTrace));
  }

  private createSession(): Session {
    const { info, worker, contents } = this;
    const keep = (source: string, content: Uint8Array | string): void => {
      contents.set(source, content);
    };
    return {
      settings: getGuestSettings(),
      writer: { writeAttachment: keep, writeAttachmentFromPath: keep },
      observer: this,
      onSecret: (text) => worker.add(text, isSettingUpWorker(info) ? undefined : info.testId),
      skipReasonOf: (error) => skipReasonIn(Object(error).message),
    };
  }

  /** The folder is named after the test's title, and reports have its path. */
  private renameOutputFolder(): void {
    const { info } = this;
    const title = info.titlePath.slice(1).join(" ");
    if ((createScrub(this.scope.secrets)?.(title) ?? title) === title) return;
    info.outputDir = join(dirname(info.outputDir), info.testId + (info.retry ? `-retry${info.retry}` : ""));
  }

  onStart(frame: Frame, isQuiet: boolean): void {
    this.guard(() => this.steps.start(frame, isQuiet));
  }

  onReturn(frame: Frame, value: unknown): void {
    this.guard(() => this.steps.onReturn(frame, value));
  }

  onStop(frame: Frame): void {
    this.guard(() => this.steps.stop(frame));
  }

  onAttach(frame: Frame, attachment: Attachment): void {
    this.guard(() => this.delivery.attach(frame, attachment));
  }

  onChange(): void {
    this.guard(() => this.delivery.onChange());
  }

  /** Gives up an attachment of ours, in the form that Playwright takes. */
  take({ name, type = "application/octet-stream", source }: Attachment, asBody = false): NativeAttachment {
    const { heldTexts, secrets } = this.scope;
    const index = heldTexts.findIndex((held) => held.source === source);
    const content = index >= 0 ? heldTexts.splice(index, 1)[0]!.content : this.contents.get(source)!;
    this.contents.delete(source);
    const described = { name, contentType: type };
    const isSmall = ArrayBuffer.isView(content) && content.length <= MAX_BODY_SIZE;
    return onRealDisk(() => {
      const readChunks = (): Iterable<Uint8Array> => {
        if (typeof content === "string") return [readWhole(content)];
        const chunks = ArrayBuffer.isView(content) ? [content] : content.chunks();
        return index >= 0 && !isSmall ? scrubBytes(chunks, secrets) : chunks;
      };
      // Otherwise Playwright can remove the output folder before a reporter has read it.
      if (asBody || isSmall || this.info.config.preserveOutput !== "always")
        return { ...described, body: Buffer.concat([...readChunks()]) };
      const path = this.artifacts.newPath(extname(source));
      if (typeof content === "string") copyFileSync(content, path);
      else {
        withFile(path, "w", (file) => {
          for (const chunk of readChunks()) writeAll(file, chunk);
        });
      }
      return { ...described, path };
    });
  }

  /** Sends an event of this attempt without its secrets. */
  pass(event: WorkerEvent, send: Send): void {
    if (event.method === "testEnd") {
      this.scope.close();
      this.guard(() => this.delivery.finish?.(send));
    }
    if (event.method !== "attach") return this.send(scrubEvent(event, this.scope.secrets), send);
    const params = this.artifacts.scrubAttachment(event.params, this.scope.secrets);
    if (params && this.held) this.held.push([params, send]);
    else if (params) this.send({ method: "attach", params }, send);
  }

  private send(event: WorkerEvent, send: Send): void {
    send(event);
    this.guard(() => this.delivery.onSent?.(event));
  }

  private async finishArtifacts(makeTrace: () => Promise<void>): Promise<void> {
    await this.scope.settle();
    const held: [AttachEvent, Send][] = (this.held = []);
    try {
      await makeTrace();
    } finally {
      // A large trace takes its time, which must not fail the test.
      this.info._setIgnoreTimeouts(true);
      await this.artifacts.scrubAll(this.worker.all);
      this.info._setIgnoreTimeouts(false);
      this.held = undefined;
      for (const [params, send] of held) {
        if (!params.path || existsSync(params.path)) this.send({ method: "attach", params }, send);
      }
    }
  }

  private guard(action: () => void): void {
    try {
      action();
    } catch (error) {
      warn(`An Allure result is incomplete: ${(error as Error | undefined)?.message ?? error}`);
    }
  }
}
