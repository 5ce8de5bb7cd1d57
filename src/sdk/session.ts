import type { Label, StepResult, TestResult } from "allure-js-commons";
import { getThreadLabel, type Writer } from "allure-js-commons/sdk/reporter";
import { loadSettings } from "../config/load.js";
import type { AllureOptions, Settings } from "../config/options.js";
import { addDefaultLabels, getRunLabels } from "../results/default-labels.js";
import { cleanFolder, createFolderWriter, prepareFolder } from "../results/folder-writer.js";
import { describeWriteFailure, guardWriter } from "../results/guarded-writer.js";
import { getFullName, getTitlePath, locateFile, type TestFile } from "../results/identity.js";
import { Publisher } from "../results/publish.js";
import { bridgeCommons } from "../runtime/commons-bridge.js";
import type { TestState } from "../runtime/scope.js";
import type { Session } from "../runtime/session.js";
import type { Scrub } from "../values/secrets.js";

export interface LifecycleOptions extends AllureOptions {
  /** Takes the results in place of the results folder. */
  writer?: Writer;
  /** The value of the `framework` label. */
  framework?: string;
}

/** Writes results from the process that runs the tests. */
export class ScriptSession implements Session {
  readonly settings: Settings;
  readonly writer: Required<Writer>;
  readonly publisher: Publisher;
  private readonly script: TestFile = locateFile(process.argv[1] ?? "script", process.cwd());
  private readonly runLabels: Label[];
  private readonly warnings = new Set<string>();
  private hasFailedToWrite = false;

  constructor({ writer, framework, ...options }: LifecycleOptions) {
    const warn = (message: string): void => {
      if (!this.warnings.has(message)) console.warn(`allure-attributes: ${message}`);
      this.warnings.add(message);
    };
    this.settings = loadSettings(options, process.cwd(), warn);
    if (!writer) prepareFolder(this.settings.resultsDir);
    if (!writer && this.settings.clean) this.clean();
    this.writer = guardWriter(writer ?? createFolderWriter(this.settings.resultsDir), (error) =>
      this.onWriteFailure(error),
    );
    this.publisher = new Publisher(this.settings, this.writer, warn);
    this.runLabels = [...getRunLabels(this.settings, framework), getThreadLabel(), this.script.packageLabel];
    this.publisher.publishRun();
    bridgeCommons();
  }

  clean(): void {
    cleanFolder(this.settings.resultsDir);
    // Not there yet when the constructor cleans.
    this.publisher?.publishRun();
  }

  /** A test with no full name of its own is named after the running script. */
  fullNameOf({ name = "", fullName }: Pick<TestResult, "name" | "fullName">): string {
    return fullName ?? getFullName(this.script, [name]);
  }

  /** Completes a scrubbed result. */
  identify({ result, replacedLabels }: TestState, scrub: Scrub): void {
    result.titlePath ??= getTitlePath(this.script, []);
    addDefaultLabels(result.labels, replacedLabels, {
      suites: [],
      story: this.settings.defaultBddHierarchy ? result.name : undefined,
      global: this.settings.globalLabels.map(({ name, value }) => ({ name, value: scrub(value) })),
      run: this.runLabels,
    });
  }

  publish(result: TestResult): void {
    this.publisher.publish(result);
  }

  aroundStepStop(step: StepResult, stop: () => void): void {
    this.publisher.notify("beforeStepStop", step);
    stop();
    this.publisher.notify("afterStepStop", step);
  }

  onWriteFailure(error: unknown): void {
    if (!this.hasFailedToWrite)
      console.error(`allure-attributes: ${describeWriteFailure(this.settings.resultsDir, error)}`);
    this.hasFailedToWrite = true;
    process.exitCode = 1;
  }
}
