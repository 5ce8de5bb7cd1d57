import { test as baseTest, type TestInfo } from "@playwright/test";
import { type ClassPlan, planClass } from "../../classes/plan.js";
import { ClassAttempt, setUpClass, tearDownClass, timeoutOfHooks } from "../../classes/run.js";
import { wantingFixtures } from "../../classes/test-class.js";
import { misuse } from "../../decorators/checks.js";
import { type Declaration, siteName } from "../../metadata/store.js";
import { describeHostedTests, type HostedTest } from "../guest/hosted-tests.js";
import { findPlaywrightHost } from "./worker/host.js";
import type { PlaywrightClassOptions } from "./class-options.js";
import { createDeclarer, declareForAdapter, type Details } from "./details.js";
import { isPlaywrightWorker } from "./internals.js";
import { checkSelectionWorks, enterClass } from "./plain-tests.js";
import { getRunSetup } from "./run-setup.js";
import { callAt, type ClassLocations, locateClass } from "./locations.js";

type Test = typeof baseTest;
type Body = (fixtures: object, info: TestInfo) => Promise<unknown>;

/** Playwright would take the `@` of an address in a row for the start of a tag. */
const toTitle = (title: string): string => title.replace(/(?<=\S)@/g, "\uFF20");

/** Tells the running attempt which test it is of. */
const describeAttempt = (test: HostedTest): void => {
  const attempt = findPlaywrightHost()?.currentAttempt();
  for (const secret of test.secrets) attempt?.scope.addSecret(secret);
  attempt?.delivery.describe(test);
};

const markClassHook = (): void => findPlaywrightHost()?.currentAttempt()?.delivery.onClassHook?.();

const settle = (): Promise<unknown> | undefined => findPlaywrightHost()?.currentAttempt()?.scope.settle();

const declareAllHooks = (test: Test, plan: ClassPlan, { ofClass }: ClassLocations): void => {
  for (const [kind, run] of [
    ["beforeAll", setUpClass],
    ["afterAll", tearDownClass],
  ] as const) {
    const body: Body = (_fixtures, info) => {
      markClassHook();
      const limit = timeoutOfHooks(plan.hooks[kind], info.project.timeout);
      if (limit !== undefined) info.setTimeout(limit === Infinity ? 0 : limit);
      return run(plan).finally(settle);
    };
    if (plan.hooks[kind].length > 0) callAt(ofClass, test[kind] as (body: Body) => void, wantingFixtures([], body));
  }
};

const declareTests = (declaration: Declaration, options: PlaywrightClassOptions, locations: ClassLocations): void => {
  const test = (options.test ?? baseTest) as Test;
  const { options: suites, shownSuites } = enterClass();
  const plan = planClass(declaration, suites);
  const decoratorCount = declaration.entries.length;
  if (options.slow) for (const planned of plan.tests) planned.slow ??= {};
  const tests = new Map(
    describeHostedTests(plan, toTitle, { file: locations.ofClass.file }).map((each) => [each.title, each]),
  );
  const declare = getRunSetup()?.writes
    ? createDeclarer(!isPlaywrightWorker(), shownSuites)
    : (each: HostedTest): Details => declareForAdapter(each, shownSuites).details;
  let attempt: ClassAttempt | undefined;
  if (options.mode) callAt(locations.ofClass, test.describe.configure, { mode: options.mode });
  if (options.use) callAt(locations.ofClass, test.use as (fixtures: object) => void, options.use);
  declareAllHooks(test, plan, locations);

  const setUp: Body = (fixtures, info) => {
    markClassHook();
    if (declaration.entries.length > decoratorCount) {
      const problem = "was applied before the decorators above it, as experimentalDecorators does. Write it first.";
      throw misuse("TestClass", declaration, problem);
    }
    describeAttempt(tests.get(info.title)!);
    // Each-hooks share their test's time limit, so theirs is added to it.
    const extra = timeoutOfHooks([...plan.hooks.beforeEach, ...plan.hooks.afterEach], 0);
    if (extra !== undefined && info.timeout > 0) info.setTimeout(extra === Infinity ? 0 : info.timeout + extra);
    return (attempt = new ClassAttempt(plan, options, info)).setUp(fixtures);
  };
  const tearDown: Body = async (_fixtures, info) => {
    markClassHook();
    const ended = attempt;
    attempt = undefined;
    // A fixture or an outer hook has failed.
    if (!ended) describeAttempt(tests.get(info.title)!);
    await ended?.tearDown().finally(settle);
  };
  callAt(locations.ofClass, test.beforeEach as (body: Body) => void, wantingFixtures(options.fixtures ?? [], setUp));
  callAt(locations.ofClass, test.afterEach as (body: Body) => void, wantingFixtures([], tearDown));

  for (const hosted of tests.values()) {
    const { title, planned } = hosted;
    const details = declare(hosted);
    const { only, mode, concurrent, timeout, retries, method } = planned;
    const location = locations.ofMethod(method);
    const body = wantingFixtures([], async () => {
      await attempt!.run(planned);
    });
    const declareTest = (): void => callAt(location, only && mode === "run" ? test.only : test, title, details, body);
    // These are set for a group, and one with no title is no part of a test's name.
    const group = (): void => {
      test.describe.configure({ timeout, retries, mode: concurrent ? "parallel" : undefined });
      declareTest();
    };
    if (!concurrent && timeout === undefined && retries === undefined) declareTest();
    else callAt(location, test.describe as (body: () => void) => void, group);
  }
};

/** Under experimentalDecorators, which only compiled code can bring here, the decorators above ours are still to come. */
const canWaitForDecorators = ({ owner }: Declaration): boolean => {
  const isStandard = Object.hasOwn(owner!, Symbol.metadata);
  return !isStandard && !/\._describe \(/.test(new Error().stack ?? "");
};

/** Declares a class as a group of tests that stand in the user's file. */
export const registerClass = (declaration: Declaration, options: PlaywrightClassOptions): void => {
  checkSelectionWorks();
  const name = siteName(declaration);
  const locations = locateClass(name, declaration.owner!.prototype);
  if (!locations) throw misuse("TestClass", declaration, "is in no file of your project. Extend it in a spec file.");
  const describe = ((options.test ?? baseTest) as Test).describe as (title: string, body: () => void) => void;
  const declareClass = (): void =>
    callAt(locations.ofClass, describe, name, () => declareTests(declaration, options, locations));
  // Playwright takes a file as loaded a tick after its last line, and a `test.describe` as complete at once.
  if (canWaitForDecorators(declaration)) queueMicrotask(declareClass);
  else declareClass();
};
