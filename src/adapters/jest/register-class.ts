import { type ClassPlan, planClass } from "../../classes/plan.js";
import { timeoutOfHooks } from "../../classes/run.js";
import type { TestClassOptions } from "../../classes/test-class.js";
import { misuse } from "../../decorators/checks.js";
import type { HookKind } from "../../metadata/entries.js";
import { type Declaration, siteName } from "../../metadata/store.js";
import { HostedClass } from "../guest/hosted-class.js";
import { describeHostedTests, type HostedTest } from "../guest/hosted-tests.js";
import { isInTestPlan } from "../guest/test-plan.js";
import { type JestGlobals, loadJestGlobals } from "./globals.js";
import { findJestHost } from "./host.js";
import type { CircusState, DescribeBlock, TestEntry } from "./internals.js";
import { getJestEvents, type JestEvents } from "./events.js";
import { describeRunningTest } from "./test-context.js";

const LONGEST_TIMER = 2 ** 31 - 1;

/** Jest has no value for "no limit". */
const toLimit = (milliseconds: number | undefined): number | undefined =>
  milliseconds === undefined ? undefined : Math.min(milliseconds || Infinity, LONGEST_TIMER);

const suitePath = ({ name, parent }: DescribeBlock): string[] =>
  parent ? [...suitePath(parent), ...(name ? [name] : [])] : [];

const declareHooks = (jest: JestGlobals, plan: ClassPlan, hosted: HostedClass, state: CircusState): void => {
  const limitOf = (kind: HookKind): number | undefined => toLimit(timeoutOfHooks(plan.hooks[kind], state.testTimeout));
  if (plan.hooks.beforeAll.length > 0) jest.beforeAll(() => hosted.setUpClass(), limitOf("beforeAll"));
  if (plan.hooks.afterAll.length > 0) jest.afterAll(() => hosted.tearDownClass(), limitOf("afterAll"));
  jest.beforeEach(function () {
    return hosted.setUp(describeRunningTest(this, state, jest.expect.getState().testPath));
  }, limitOf("beforeEach"));
  jest.afterEach(() => hosted.tearDown(), limitOf("afterEach"));
};

const declareTests = (jest: JestGlobals, events: JestEvents, plan: ClassPlan, options: TestClassOptions): void => {
  const { state } = events;
  const block = state.currentDescribeBlock;
  const hosted = new HostedClass(plan, options, findJestHost);
  const file = jest.expect.getState().testPath;
  const tests = describeHostedTests(plan, String, { file });
  // allure-jest still runs a test that the plan leaves out, and loses its suite's fixtures over one that is skipped.
  const selected = tests.filter((test) => isInTestPlan(test, file, suitePath(block)));
  // A file needs a test.
  if (selected.length === 0) return tests.forEach(({ title }) => jest.test.skip(title, async () => {}));
  events.classes.set(block, hosted);
  declareHooks(jest, plan, hosted, state);

  const declareTest = (test: HostedTest): void => {
    const { mode, only, fails, timeout } = test.planned;
    const running = only ? jest.test.only : jest.test;
    const declare = mode === "skip" ? jest.test.skip : fails ? running.failing : running;
    if (mode === "todo") jest.test.todo(test.title);
    else declare(test.title, () => hosted.run(test), toLimit(timeout));
    const entry = state.currentDescribeBlock.children.at(-1) as TestEntry;
    // A block for its retries is no part of its name.
    entry.parent = block;
    events.tests.set(entry, { hosted, test });
  };
  for (const test of selected) {
    const { retries } = test.planned;
    if (retries === undefined) declareTest(test);
    else {
      jest.describe("", () => {
        events.retries.set(state.currentDescribeBlock, retries);
        declareTest(test);
      });
    }
  }
};

/** Keeps the class's place in the file, and fills it once the file is loaded, when all decorators have run. */
export const registerClass = (declaration: Declaration, options: TestClassOptions): void => {
  const events = getJestEvents();
  if (!events)
    throw misuse(
      "TestClass",
      declaration,
      "is from allure-attributes/jest, which needs Jest 30 or later. On Jest 29, page objects and `allure` work in plain tests.",
    );
  const jest = loadJestGlobals();
  jest.describe("", () => {});
  const parent = events.state.currentDescribeBlock;
  const place = parent.children.length - 1;
  events.onLoaded.push(() => {
    const { state } = events;
    const root = state.currentDescribeBlock;
    state.currentDescribeBlock = parent;
    jest.describe(siteName(declaration), () => declareTests(jest, events, planClass(declaration), options));
    parent.children[place] = parent.children.pop()!;
    state.currentDescribeBlock = root;
  });
};
