import type { TestResult } from "allure-js-commons";
import type { Writer } from "allure-js-commons/sdk/reporter";
import type { Settings } from "../../../config/options.js";
import type { Output } from "../../../results/write.js";
import { describeWriteFailure, guardWriter } from "../../../results/guarded-writer.js";
import { Publisher } from "../../../results/publish.js";
import { skipReasonOf } from "../internals.js";
import { JOURNAL_FAILURE, RECORD, type RecordKind, type WorkerSetup } from "../protocol.js";
import { onceEach, redirectWarnings, warn } from "../../../platform/warnings.js";

/** A worker's way to the main process and to the disk. */
export interface Link extends Pick<Output, "observer" | "writeHeld"> {
  readonly writer: Writer;
  /** Set if records did not reach the main process. */
  readonly failure: unknown;
  append(kind: RecordKind, value: unknown): void;
  /** For a record that can wait, and may be lost in a crash. */
  appendWithNext(kind: RecordKind, value: unknown): void;
  close(): unknown;
}

/** Writes the results of one test file from its worker, so that they are on the disk when each test ends. */
export class WorkerSession implements Output {
  readonly settings: Settings;
  readonly writer: Required<Writer>;
  readonly skipReasonOf = skipReasonOf;
  readonly observer: Output["observer"];
  readonly writeHeld: Output["writeHeld"];
  private readonly publisher: Publisher;

  constructor(
    private readonly setup: WorkerSetup,
    private readonly link: Link,
  ) {
    this.settings = setup.settings;
    this.observer = link.observer;
    this.writeHeld = link.writeHeld;
    this.writer = guardWriter(link.writer, (error) => this.onWriteFailure(error));
    this.publisher = new Publisher(this.settings, this.writer, warn);
    redirectWarnings(onceEach((message) => this.link.append(RECORD.warning, message)));
  }

  /** Leaves what the main process needs to report the test, should this worker die in it. */
  onTestStart(outline: TestResult): void {
    this.link.append(RECORD.started, outline);
  }

  /** Tells the main process of something that can wait for the next record. */
  tell(kind: RecordKind, value: unknown): void {
    this.link.appendWithNext(kind, value);
  }

  publish(result: TestResult): void {
    this.link.appendWithNext(RECORD.ended, result.uuid);
    if (this.setup.relays) this.link.append(RECORD.relayed, result);
    else this.publisher.publish(result);
  }

  onWriteFailure(error: unknown): void {
    this.link.append(RECORD.writeFailure, describeWriteFailure(this.settings.resultsDir, error));
  }

  onSecret(text: string): void {
    this.link.append(RECORD.secret, text);
  }

  /** Throws if the journal failed, since that is the only other way to tell the main process. */
  async close(): Promise<void> {
    const { link } = this;
    redirectWarnings(undefined);
    await link.close();
    if (link.failure)
      throw new Error(`${JOURNAL_FAILURE}. ${describeWriteFailure(this.settings.resultsDir, link.failure)}`);
  }
}
