import type { TestResult } from "allure-js-commons";
import type { Writer } from "allure-js-commons/sdk/reporter";
import type { Settings } from "../../../config/options.js";
import type { Output } from "../../../results/write.js";
import { createFolderWriter } from "../../../results/folder-writer.js";
import { describeWriteFailure, guardWriter } from "../../../results/guarded-writer.js";
import { Publisher } from "../../../results/publish.js";
import { skipReasonOf } from "../internals.js";
import { JOURNAL_FAILURE, RECORD, type RecordKind, type WorkerSetup } from "../protocol.js";
import { Journal } from "./journal.js";
import { onceEach, redirectWarnings, warn } from "../../../platform/warnings.js";

/** Writes the results of one test file from its worker, so that they are on the disk when each test ends. */
export class WorkerSession implements Output {
  readonly settings: Settings;
  readonly writer: Required<Writer>;
  readonly skipReasonOf = skipReasonOf;
  private readonly journal: Journal;
  private readonly publisher: Publisher;

  constructor(private readonly setup: WorkerSetup) {
    this.settings = setup.settings;
    this.journal = new Journal(setup.journal, setup.channel);
    this.writer = guardWriter(createFolderWriter(this.settings.resultsDir), (error) => this.onWriteFailure(error));
    this.publisher = new Publisher(this.settings, this.writer, warn);
    redirectWarnings(onceEach((message) => this.journal.append(RECORD.warning, message)));
  }

  /** Leaves what the main process needs to report the test, should this worker die in it. */
  onTestStart(outline: TestResult): void {
    this.journal.append(RECORD.started, outline);
  }

  /** Tells the main process of something that can wait for the next record. */
  tell(kind: RecordKind, value: unknown): void {
    this.journal.appendWithNext(kind, value);
  }

  publish(result: TestResult): void {
    this.journal.appendWithNext(RECORD.ended, result.uuid);
    if (this.setup.relays) this.journal.append(RECORD.relayed, result);
    else this.publisher.publish(result);
  }

  onWriteFailure(error: unknown): void {
    this.journal.append(RECORD.writeFailure, describeWriteFailure(this.settings.resultsDir, error));
  }

  onSecret(text: string): void {
    this.journal.append(RECORD.secret, text);
  }

  /** Throws if the journal failed, since that is the only other way to tell the main process. */
  close(): void {
    const { journal } = this;
    redirectWarnings(undefined);
    journal.close();
    if (journal.failure)
      throw new Error(`${JOURNAL_FAILURE}. ${describeWriteFailure(this.settings.resultsDir, journal.failure)}`);
  }
}
