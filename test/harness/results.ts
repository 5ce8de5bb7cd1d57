import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Attachment, Globals, StepResult, TestResult, TestResultContainer } from "allure-js-commons";
import type { Exit } from "./process.js";

/** The values of a label, in order. */
export const labels = (result: Pick<TestResult, "labels">, name: string) =>
  result.labels.filter((label) => label.name === name).map(({ value }) => value);

export const parameters = (item: StepResult) =>
  Object.fromEntries(item.parameters.map(({ name, value }) => [name, value]));

/** The steps as text, like `A(A1), B:failed`. A status shows unless it is `passed`. */
export const outline = (items: StepResult | StepResult[]): string =>
  (Array.isArray(items) ? items : items.steps)
    .map(
      (step) =>
        `${step.name}${step.status === "passed" ? "" : `:${step.status}`}${step.steps?.length ? `(${outline(step)})` : ""}`,
    )
    .join(", ");

/** Each file below a folder, by its path. */
export const readTree = (folder: string) =>
  new Map(
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name))
      .map((path) => [path, readFileSync(path)]),
  );

/** What a run left behind. */
export class SampleRun {
  readonly exitCode: number | null;
  readonly output: string;
  readonly files: string[];
  /** In the order in which they started. */
  readonly results: TestResult[];
  readonly containers: TestResultContainer[];
  readonly globals: Globals;

  constructor(
    readonly resultsDir: string,
    { exitCode, output }: Exit = { exitCode: null, output: "" },
    /** Files to take no notice of. */
    without: readonly string[] = [],
  ) {
    this.exitCode = exitCode;
    this.output = output;
    this.files = existsSync(resultsDir) ? readdirSync(resultsDir).filter((name) => !without.includes(name)) : [];
    const read = (suffix: string) =>
      this.files.filter((name) => name.endsWith(suffix)).map((name) => JSON.parse(this.text(name)));
    this.results = read("-result.json").sort((a, b) => a.start - b.start || a.stop - b.stop);
    this.containers = read("-container.json");
    const globals: Globals[] = read("-globals.json");
    this.globals = {
      errors: globals.flatMap(({ errors }) => errors),
      attachments: globals.flatMap(({ attachments }) => attachments),
    };
  }

  /** The results with this name, or with a full name that ends in it after the `#`. */
  all(name: string) {
    return this.results.filter((result) => result.name === name || result.fullName?.endsWith(`#${name}`));
  }

  /** The one result with this name. */
  result(name: string) {
    const found = this.all(name);
    if (found.length === 1) return found[0]!;
    const names = this.results.map((result) => result.name).join(", ");
    throw new Error(`${found.length} results are named "${name}". There are: ${names}.\n${this.output}`);
  }

  /** Each result as `name: status`, sorted. */
  get statuses() {
    return this.results.map(({ name, status }) => `${name}: ${status}`).sort();
  }

  /** The fixtures of a test, in the order in which they ran. */
  fixtures(test: string | TestResult) {
    const { uuid } = typeof test === "string" ? this.result(test) : test;
    // Times can tie within a millisecond. An enclosing suite has at least as many tests, and has a name.
    const outerFirst = this.containers
      .filter(({ children }) => children.includes(uuid))
      .sort((a, b) => b.children.length - a.children.length || Number(!!b.name) - Number(!!a.name));
    const byStart = (a: StepResult, b: StepResult) => a.start! - b.start!;
    return {
      befores: outerFirst.flatMap(({ befores }) => befores).sort(byStart),
      afters: outerFirst
        .toReversed()
        .flatMap(({ afters }) => afters)
        .sort(byStart),
    };
  }

  bytes(file: string | Attachment) {
    return readFileSync(join(this.resultsDir, typeof file === "string" ? file : file.source));
  }

  text(file: string | Attachment) {
    return this.bytes(file).toString();
  }
}
