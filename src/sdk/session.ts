import { resolve } from "node:path";
import type { Label, StepResult, TestResult } from "allure-js-commons";
import { getThreadLabel, type Writer } from "allure-js-commons/sdk/reporter";
import { loadSettings } from "../config/load.js";
import type { AllureOptions, Settings } from "../config/options.js";
import type { TestState } from "../runtime/scope.js";
import { addDefaultLabels, getRunLabels } from "../results/default-labels.js";
import { cleanFolder, createFolderWriter, prepareFolder } from "../results/folder-writer.js";
import { describeWriteFailure, guardWriter } from "../results/guarded-writer.js";
import { getFullName, getTitlePath, locateFile, type TestFile } from "../results/identity.js";
import { Publisher } from "../results/publish.js";
import { shareCommons } from "../runtime/commons-bridge.js";
import type { Scrub } from "../values/secrets.js";
import type { TestDefinition } from "./definition.js";
import type { Output } from "../results/write.js";
import { realCwd } from "../platform/node/disk.js";
import { onceEach } from "../platform/warnings.js";

/** The options of the Vitest plugin that hold for any runner, and two more. */
export interface LifecycleOptions extends Omit<AllureOptions, "reportMatchers" | "lowerDecorators"> {
  /** Takes the results in place of the results folder. */
  writer?: Writer;
  /** The value of the `framework` label. */
  framework?: string;
}

/** Writes results from the process that runs the tests. */
export class ScriptSession implements Output {
  readonly takesCommons = true;
  readonly settings: Settings;
  readonly writer: Required<Writer>;
  readonly publisher: Publisher;
  private readonly root = realCwd();
  private readonly files = new Map<string, TestFile>();
  private readonly places = new WeakMap<TestResult, { file: TestFile; suites: string[] }>();
  /** There is none where the user's writer takes the results. */
  private readonly folder: string | undefined;
  private readonly runLabels: Label[];
  private hasFailedToWrite = false;

  constructor({ writer, framework, ...options }: LifecycleOptions) {
    const warn = onceEach((message) => console.warn(`allure-attributes: ${message}`));
    if (writer !== undefined && typeof writer?.writeResult !== "function") {
      throw new TypeError("The option writer has to be a Writer of allure-js-commons. It has no writeResult method.");
    }
    this.settings = loadSettings(options, this.root, warn);
    this.folder = writer ? undefined : this.settings.resultsDir;
    if (this.folder) prepareFolder(this.folder);
    if (this.folder && this.settings.clean) cleanFolder(this.folder);
    this.writer = guardWriter(writer ?? createFolderWriter(this.settings.resultsDir), (error) =>
      this.onWriteFailure(error),
    );
    this.publisher = new Publisher(this.settings, this.writer, warn);
    this.runLabels = [...getRunLabels(this.settings, framework), getThreadLabel()];
    this.publisher.publishRun();
    shareCommons();
  }

  clean(): void {
    if (!this.folder) return;
    cleanFolder(this.folder);
    this.publisher.publishRun();
  }

  private locate(path = process.argv[1] ?? "script"): TestFile {
    const file = this.files.get(path) ?? locateFile(resolve(this.root, path), this.root);
    this.files.set(path, file);
    return file;
  }

  fullNameOf({ name, file, suites, fullName }: TestDefinition): string {
    return fullName ?? getFullName(this.locate(file), [...(suites ?? []), name]);
  }

  /** Notes where a test is declared, which its title path and its default labels come from. */
  place(result: TestResult, { file, suites }: TestDefinition): void {
    this.places.set(result, { file: this.locate(file), suites: [...(suites ?? [])] });
  }

  /** Completes a scrubbed result. */
  identify({ result, replacedLabels }: TestState, scrub: Scrub): void {
    const place = this.places.get(result) ?? { file: this.locate(), suites: [] };
    const suites = place.suites.map((suite) => scrub(suite));
    result.titlePath ??= getTitlePath(place.file, suites);
    addDefaultLabels(result.labels, replacedLabels, {
      suites,
      story: this.settings.defaultBddHierarchy ? result.name : undefined,
      global: this.settings.globalLabels.map(({ name, value }) => ({ name, value: scrub(value) })),
      run: [...this.runLabels, place.file.packageLabel].map((label) => ({ ...label })),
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
      console.error(`allure-attributes: ${describeWriteFailure(this.folder ?? "the given writer", error)}`);
    this.hasFailedToWrite = true;
    process.exitCode = 1;
  }
}
