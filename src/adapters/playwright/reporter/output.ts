import type { TestResult } from "allure-js-commons";
import type { Writer } from "allure-js-commons/sdk/reporter";
import type { Settings } from "../../../config/options.js";
import { shared } from "../../../platform/shared.js";
import { warn } from "../../../platform/warnings.js";
import { cleanFolder, createFolderWriter, prepareFolder } from "../../../results/folder-writer.js";
import { describeWriteFailure, guardWriter } from "../../../results/guarded-writer.js";
import { Publisher } from "../../../results/publish.js";
import type { Output } from "../../../results/write.js";

/** In UI mode and under an editor, one process makes many runs. Only the first cleans. */
const cleaned = shared("cleaned folders", () => new Set<string>());

/** The results folder of one run. */
export class RunOutput implements Output {
  readonly writer: Required<Writer>;
  /** The first write that failed. */
  failure: string | undefined;
  private readonly publisher: Publisher;

  /** Throws if the folder cannot be written. */
  constructor(readonly settings: Settings) {
    const { resultsDir, clean } = settings;
    prepareFolder(resultsDir);
    if (clean && !cleaned.has(resultsDir)) cleanFolder(resultsDir);
    cleaned.add(resultsDir);
    this.writer = guardWriter(createFolderWriter(resultsDir), (error) => this.onWriteFailure(error));
    this.publisher = new Publisher(settings, this.writer, warn);
  }

  publishRun(): void {
    this.publisher.publishRun();
  }

  publish(result: TestResult): void {
    this.publisher.replay(result);
    this.publisher.publish(result);
  }

  onWriteFailure(error: unknown): void {
    this.failure ??= describeWriteFailure(this.settings.resultsDir, error);
  }
}
