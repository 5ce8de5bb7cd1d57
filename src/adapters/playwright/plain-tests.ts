// `testOptions` on Playwright. It returns an annotation that only carries what it was given. That is taken off again
// as the test or the `describe` is declared, and each test gets the outcome of all that holds for it.
import process from "node:process";
import type { TestDetails, TestInfo } from "@playwright/test";
import type { Parameter } from "allure-js-commons";
import { checkSuiteOptions, displayNameOf, type NativeModifiers } from "../../classes/test-options.js";
import { type PlainMetadata, readTestOptions, resolvePlainTest } from "../../classes/test-options.js";
import type { Member } from "../../metadata/store.js";
import { shared } from "../../platform/shared.js";
import { warn } from "../../platform/warnings.js";
import { CaseNumbers, getCaseParameters } from "../../results/case-numbers.js";
import { findAllureId } from "../../results/identity.js";
import { applyMetadata, type TestScope } from "../../runtime/tests.js";
import { nearestUserLocation } from "./call-stack.js";
import { declareMetadata, type Details, toTags } from "./details.js";
import { type Annotation, findPlaywright, isPlaywrightWorker, watchDeclarations } from "./internals.js";
import type { NativeSuite, NativeTest } from "./internals.js";
import { RECORD, type TestRecord } from "./record.js";
import { configured, getRunSetup } from "./run-setup.js";

/** What `testOptions` returns. Its annotation is a list, so that it can be spread among others. */
export type PlainTestDetails = { annotation: Extract<TestDetails["annotation"], unknown[]> };

/** What `testOptions` says on the suites around a test or a class. */
export interface Surrounding {
  /** From the outermost. */
  options: Member[];
  /** Their names in the suite tree, if `AllureName` is on one. */
  shownSuites: string[] | undefined;
}

const CARRIED = Symbol.for("allure-attributes:test options");

const NATIVE_MODIFIERS: NativeModifiers = {
  skip: "test.skip",
  only: "test.only",
  todo: "test.fixme",
  fails: "test.fail",
  slow: "test.slow()",
  timeout: "test.setTimeout()",
  retry: "test.describe.configure({ retries })",
  concurrent: 'test.describe.configure({ mode: "parallel" })',
};

const state = shared("playwright test options", () => ({
  isWatching: false,
  /** A suite's body starts right after the suite is declared. */
  lastSuite: undefined as NativeSuite | undefined,
  ofSuites: new WeakMap<NativeSuite, Member>(),
  classes: new WeakSet<NativeSuite>(),
  taken: new WeakSet<Member>(),
  /** What allure-playwright cannot be told before a test runs, by the test's title path. */
  undeclared: new Map<string, PlainMetadata & { parameters: Parameter[] }>(),
  /** By file. */
  cases: new WeakMap<NativeSuite, CaseNumbers>(),
}));

/** Takes our annotations out of a list. Those of several calls count as one. */
const takeOptions = (annotations: Annotation[]): Member | undefined => {
  const carried: Member[] = [];
  for (const annotation of annotations.filter((each) => CARRIED in each)) {
    annotations.splice(annotations.indexOf(annotation), 1);
    carried.push(Reflect.get(annotation, CARRIED) as Member);
    state.taken.add(carried.at(-1)!);
  }
  return carried[0] && { ...carried[0], entries: carried.flatMap(({ entries }) => entries) };
};

/** From the file down. */
const pathTo = (suite: NativeSuite | undefined): NativeSuite[] => (suite ? [...pathTo(suite.parent), suite] : []);

const surroundingOf = (suite: NativeSuite | undefined): Surrounding => {
  const describes = pathTo(suite).slice(1);
  const names = describes.map((each) => displayNameOf(state.ofSuites.get(each)));
  return {
    options: describes.flatMap((each) => state.ofSuites.get(each) ?? []),
    shownSuites: names.some(Boolean) ? describes.flatMap(({ title }, at) => (names[at] ?? title) || []) : undefined,
  };
};

const declareForReporter = (metadata: PlainMetadata, shownSuites: string[] | undefined): Details => {
  const { flaky, muted, ...facts } = metadata;
  const record: TestRecord = {
    facts: Object.assign(facts, { statusDetails: { flaky, muted } as object }),
    shownSuites,
  };
  // A worker's annotations replace the declared ones in every report.
  const annotation = isPlaywrightWorker() ? [] : [{ type: RECORD, description: JSON.stringify(record) }];
  return { tag: toTags(metadata.labels), annotation };
};

/** Allure 3 would show the tests that share an id, as those of a loop can, as one test and its retries. */
const tellApart = (test: NativeTest, { labels }: PlainMetadata): Parameter[] => {
  const id = findAllureId(labels);
  if (id === undefined) return [];
  const file = pathTo(test.parent)[0]!;
  if (!state.cases.has(file)) state.cases.set(file, new CaseNumbers());
  return getCaseParameters(state.cases.get(file)!.declare([], [], id).idNumber);
};

const declareForAdapter = (test: NativeTest, metadata: PlainMetadata, shownSuites: string[] | undefined): Details => {
  const annotations = [...test.annotations, ...pathTo(test.parent).flatMap((suite) => suite._staticAnnotations)];
  const willRun = !annotations.some(({ type }) => type === "skip" || type === "fixme");
  const { details, labels, links } = declareMetadata(metadata, willRun, shownSuites);
  state.undeclared.set(JSON.stringify(test.titlePath()), {
    ...metadata,
    description: undefined,
    parameters: tellApart(test, metadata),
    labels: metadata.labels.filter((label) => !labels.includes(label)),
    links: metadata.links.filter((link) => !links.includes(link)),
  });
  return details;
};

const onSuite = (suite: NativeSuite): void => {
  state.lastSuite = suite;
  const options = takeOptions(suite._staticAnnotations);
  if (!options) return;
  checkSuiteOptions(options, suite.title);
  state.ofSuites.set(suite, options);
};

const onTest = (test: NativeTest): void => {
  const own = takeOptions(test.annotations);
  const { options, shownSuites } = surroundingOf(test.parent);
  if ((!own && options.length === 0) || pathTo(test.parent).some((suite) => state.classes.has(suite))) return;
  const metadata = resolvePlainTest(options, own);
  // Only then is it known whether the test is skipped. Playwright takes a file as loaded a tick later still.
  queueMicrotask(() => {
    const { tag, annotation } = getRunSetup()?.writes
      ? declareForReporter(metadata, shownSuites)
      : declareForAdapter(test, metadata, shownSuites);
    test._tags.push(...tag.filter((each) => !test.tags.includes(each)));
    test.annotations.unshift(...annotation);
  });
};

/** Says so if `ALLURE_SELECT` is set where nothing can act on it. To be called as tests are declared. */
export const checkSelectionWorks = (): void => {
  if (!process.env.ALLURE_SELECT?.trim() || configured.options || isPlaywrightWorker()) return;
  warn("ALLURE_SELECT has no effect, and every test runs. Wrap Playwright's config in withAllure(...).");
};

/** A spread that is followed by the key `annotation` drops ours. */
const expectTaken = (options: Member): void => {
  if (isPlaywrightWorker()) return;
  const place = nearestUserLocation();
  queueMicrotask(() => {
    if (state.taken.has(options)) return;
    warn(
      `The testOptions(...) at ${place?.file}:${place?.line} reached no test. Beside an annotation of your own, ` +
        "write { annotation: [...testOptions(...).annotation, yours] }.",
    );
  });
};

/** The details of a test or a `describe` that has these decorators. */
export const createTestDetails = (...decorators: readonly unknown[]): PlainTestDetails => {
  const options = readTestOptions(decorators, NATIVE_MODIFIERS);
  const playwright = state.isWatching ? undefined : findPlaywright();
  state.isWatching ||= playwright !== undefined && watchDeclarations(playwright, onSuite, onTest);
  if (!state.isWatching) throw new Error("testOptions does not work on this Playwright. Update allure-attributes.");
  checkSelectionWorks();
  const annotation = { type: RECORD, [CARRIED]: options };
  return {
    get annotation() {
      expectTaken(options);
      return [annotation];
    },
  };
};

/** To be called first in the `describe` of a class, whose tests are then left to the class. */
export const enterClass = (): Surrounding => {
  const suite = state.lastSuite;
  if (suite) state.classes.add(suite);
  return surroundingOf(suite?.parent);
};

/** Gives an attempt that has started what its declaration could not tell allure-playwright. */
export const describePlainTest = ({ titlePath }: TestInfo, scope: TestScope): void => {
  const metadata = state.undeclared.size > 0 && state.undeclared.get(JSON.stringify(titlePath));
  if (!metadata) return;
  scope.changeTests(({ result }) => {
    applyMetadata(result, metadata);
    result.name ||= metadata.name;
    result.parameters.push(...metadata.parameters);
  });
};
