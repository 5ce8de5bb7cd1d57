import process from "node:process";
import { platform } from "../../../platform/current.js";
import { type Frame, Scope } from "../../../runtime/scope.js";
import { Secrets, unscopedSecrets } from "../../../values/secrets.js";
import { getGuestSettings } from "../../guest/settings.js";
import { SECRET_EVENT, type Send } from "../internals.js";

const ignore = (): void => {};

/** The secrets of a worker. Our reporter, if there is one, is told of each. */
export class WorkerSecrets {
  private readonly seen = new Secrets(unscopedSecrets);
  private readonly told = new Set<string>();
  private send: Send | undefined;

  /** Each that the worker has seen. A page can outlive a test, and show its secrets in the trace of the next. */
  get all(): Secrets {
    for (const name of getGuestSettings().secrets.env) {
      for (const value of platform.environmentValues(name)) this.seen.add(value);
    }
    return this.seen;
  }

  /** For code that runs between tests. It keeps nothing but secrets. */
  get idleFrame(): Frame {
    const writer = { writeAttachment: ignore, writeAttachmentFromPath: ignore };
    return new Scope({ settings: getGuestSettings(), writer, onSecret: (text) => this.add(text) }).root;
  }

  /** @param ofRun Those that the main process knew when it started this worker. */
  connect(send: Send, ofRun: readonly string[] = []): void {
    if (this.send) return;
    this.send = send;
    for (const text of ofRun) {
      this.told.add(text);
      unscopedSecrets.add(text);
    }
    this.tellUnscoped();
  }

  /** @param testId The test that it holds for. Without one, it holds for the rest of the worker's life. */
  add(text: string, testId?: string): void {
    if (testId === undefined) {
      if (unscopedSecrets.add(text)) this.tellUnscoped();
      return;
    }
    this.seen.add(text);
    this.send?.({ method: SECRET_EVENT, params: { text, owner: testId } });
  }

  private tellUnscoped(): void {
    const owner = Number(process.env.TEST_WORKER_INDEX);
    for (const text of this.send ? unscopedSecrets.texts : []) {
      if (!this.told.has(text)) this.send!({ method: SECRET_EVENT, params: { text, owner } });
      this.told.add(text);
    }
  }
}
