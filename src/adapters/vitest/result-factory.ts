import type { Label, Parameter, TestResult } from "allure-js-commons";
import { getThreadLabel } from "allure-js-commons/sdk/reporter";
import { CaseNumbers } from "../../results/case-numbers.js";
import { addDefaultLabels, getRunLabels } from "../../results/default-labels.js";
import { getFallbackIdLabel, getFullName, getTitlePath, locateFile, type TestFile } from "../../results/identity.js";
import { createResult } from "../../runtime/model.js";
import type { TestState } from "../../runtime/scope.js";
import { applyMetadata } from "../../runtime/tests.js";
import type { Scrub } from "../../values/secrets.js";
import type { FileFacts, WorkerSetup } from "./protocol.js";
import type { DeclaredTest } from "./declared-tests.js";
import type { Settings } from "../../config/options.js";

/** Places a test file, and names where it runs. It needs Node. */
export const describeFile = (
  path: string,
  { cwd, settings }: Pick<WorkerSetup, "cwd" | "settings">,
  thread?: string,
): FileFacts => {
  const file = locateFile(path, cwd);
  return {
    file,
    runLabels: [...getRunLabels(settings, "vitest"), getThreadLabel(thread), file.packageLabel],
    hasFallbackId: true,
  };
};

/** Where a test stands in its file, once its titles are scrubbed. */
interface Place {
  test: DeclaredTest;
  scrub: Scrub;
  suites: string[];
  titles: string[];
  fullName: string;
  titlePath: string[];
  fallbackId: Label[];
}

/** Makes the results of one file's tests, and gives them the identity and the labels that allure-vitest would. */
export class ResultFactory {
  readonly cases = new CaseNumbers();
  readonly file: TestFile;
  private lastPlace: Place | undefined;

  /** @param extraParameters What tells this run of the file from its others, such as the project. */
  constructor(
    private readonly facts: FileFacts,
    private readonly settings: Settings,
    private readonly extraParameters: Parameter[],
  ) {
    this.file = facts.file;
  }

  fullNameOf({ suites, title }: DeclaredTest): string {
    return getFullName(this.file, [...suites, title]);
  }

  create({ name, metadata, parameters }: DeclaredTest): TestResult {
    const result = createResult(name);
    applyMetadata(result, metadata);
    result.parameters.push(...parameters);
    return result;
  }

  /**
   * Completes a scrubbed result.
   * @param repeat Which repetition it is, from 0.
   * @param inherited How many of its run-time parameters came from its suites, and so do not tell it from its twins.
   */
  identify(test: DeclaredTest, { result, replacedLabels }: TestState, scrub: Scrub, repeat = 0, inherited = 0): void {
    const { ofClass } = test;
    const { globalLabels, defaultBddHierarchy } = this.settings;
    const { suites, titles, fullName, titlePath, fallbackId } = this.placeOf(test, scrub);
    result.fullName = fullName;
    result.titlePath = [...titlePath];
    if (ofClass && ofClass.name === test.title && result.name === scrub(test.title)) result.name = test.title;

    const ended = { titles, result, declaredCount: test.parameters.length, inheritedCount: inherited };
    result.parameters.push(...this.cases.parameterFor(test.case, ended), ...this.extraParameters);
    if (repeat > 0) result.parameters.push({ name: "repeat", value: String(repeat + 1) });

    const shown = test.shownSuites?.map(scrub) ?? suites;
    addDefaultLabels(result.labels, replacedLabels, {
      suites: ofClass ? shown.with(-1, ofClass.plan.suiteName) : shown,
      story: defaultBddHierarchy ? result.name : undefined,
      global: globalLabels.map(({ name, value }) => ({ name, value: scrub(value) })),
      run: [...this.facts.runLabels, ...fallbackId],
    });
  }

  /** Each test is placed for its outline and again for its result, so the last place is kept. */
  private placeOf(test: DeclaredTest, scrub: Scrub): Place {
    if (this.lastPlace?.test === test && this.lastPlace.scrub === scrub) return this.lastPlace;
    const { ofClass } = test;
    // A title can be built from data. The names of a class and its method are code, and identify the test.
    const suites = test.suites.map((name, index) => (ofClass && index === test.suites.length - 1 ? name : scrub(name)));
    const titles = [...suites, ofClass ? test.title : scrub(test.title)];
    return (this.lastPlace = {
      test,
      scrub,
      suites,
      titles,
      fullName: getFullName(this.file, titles),
      titlePath: getTitlePath(this.file, suites),
      fallbackId: this.facts.hasFallbackId ? [getFallbackIdLabel(this.file, titles)] : [],
    });
  }

  /** A result as it stands at its start, complete but for what the test will add. */
  outline(test: DeclaredTest, { result, replacedLabels }: TestState, repeat: number): TestResult {
    // Not a spread: on Node 20, each spread copy that then gains keys gets a shape of its own, and is slow to read.
    const copy = Object.assign({}, result, { labels: [...result.labels], parameters: [...result.parameters] });
    this.identify(
      test,
      { result: copy, replacedLabels },
      String,
      repeat,
      result.parameters.length - test.parameters.length,
    );
    return copy;
  }
}
