import type { SuiteCollector, TestAPI, TestContext, TestOptions } from "vitest";
import { describeTest } from "../../classes/describe-test.js";
import { type ClassPlan, planClass, type PlannedTest } from "../../classes/plan.js";
import { ClassAttempt, setUpClass, tearDownClass, timeoutOfHooks } from "../../classes/run.js";
import { type TestClassOptions, wantingFixtures } from "../../classes/test-class.js";
import { noteTestClass } from "../../classes/usage.js";
import { misuse } from "../../decorators/checks.js";
import { type Declaration, siteName } from "../../metadata/store.js";
import { placeClass } from "./class-places.js";
import { vitestLink } from "./class-tests.js";
import { tagsOf } from "./declared-tests.js";
import { chainOptions } from "./extended-tests.js";
import { declareVitestClass } from "./guest/classes.js";
import { amendTask, hasAllureVitest, isDefinedTag } from "./internals.js";
import { optionsAround } from "./plain-tests.js";

type Vitest = typeof import("vitest");

const DEFAULT_HOOK_TIMEOUT = 10_000;

/** An option that is undefined would hide the one that an enclosing `describe` gives. */
const toOptions = ({ mode, only, concurrent, fails, timeout, retries }: PlannedTest, tags: string[]): TestOptions => ({
  ...(tags.length > 0 && { tags }),
  ...(mode !== "run" ? { [mode]: true } : only && { only }),
  ...(concurrent && { concurrent }),
  ...(fails && { fails: true }),
  ...(timeout !== undefined && { timeout }),
  ...(retries !== undefined && { retry: retries }),
});

const fileOf = (vitest: Vitest): string => vitest.expect.getState().testPath ?? "";

const declareTests = (vitest: Vitest, plan: ClassPlan, options: TestClassOptions, suite: SuiteCollector): void => {
  const { hooks } = plan;
  const test = (options.test ?? vitest.test) as TestAPI;
  const attempts = new WeakMap<object, ClassAttempt>();
  const timeoutOf = (kind: keyof typeof hooks): number | undefined => timeoutOfHooks(hooks[kind], DEFAULT_HOOK_TIMEOUT);

  // One hook of each kind, so that their order does not depend on Vitest's `sequence.hooks`.
  if (hooks.beforeAll.length > 0) vitest.beforeAll(() => setUpClass(plan), timeoutOf("beforeAll"));
  if (hooks.afterAll.length > 0) vitest.afterAll(() => tearDownClass(plan), timeoutOf("afterAll"));
  const setUp = (context: TestContext): Promise<void> => {
    const attempt = new ClassAttempt(plan, options, context);
    attempts.set(context, attempt);
    return attempt.setUp(context);
  };
  vitest.beforeEach(wantingFixtures(options.fixtures ?? [], setUp), timeoutOf("beforeEach"));
  const tearDown = (context: TestContext): Promise<void> | undefined => {
    const attempt = attempts.get(context);
    attempts.delete(context);
    return attempt?.tearDown();
  };
  vitest.afterEach(wantingFixtures([], tearDown), timeoutOf("afterEach"));

  const declare = (title: string, planned: PlannedTest): void => {
    const body = wantingFixtures([], (context: TestContext) => attempts.get(context)!.run(planned));
    const given = toOptions(planned, tagsOf(planned.metadata.labels).filter(isDefinedTag));
    (options.test ? chainOptions(test, given) : test)(title, given, body);
    if (options.test && given.retry !== undefined) amendTask(suite.tasks.at(-1), { retry: planned.retries });
  };
  if (!vitestLink.settings && hasAllureVitest()) return declareVitestClass(plan, suite, fileOf(vitest), declare);
  for (const planned of plan.tests) {
    const described = describeTest(planned, vitestLink.settings);
    vitestLink.declaring = { plan, test: planned, ...described };
    try {
      declare(described.title, planned);
    } finally {
      vitestLink.declaring = undefined;
    }
  }
};

/** Declares a class as a suite. Vitest calls the factory once the file is loaded, when all decorators have run. */
export const registerClass = (declaration: Declaration, options: TestClassOptions): void => {
  const vitest = vitestLink.api ?? ("describe" in globalThis ? (globalThis as unknown as Vitest) : undefined);
  if (!vitest)
    throw misuse("TestClass", declaration, "cannot find Vitest. Add allureAttributes() to the Vitest config.");
  const suite: SuiteCollector = vitest.describe(siteName(declaration), () => {
    const plan = planClass(declaration, optionsAround(suite.suite));
    noteTestClass(plan.owner);
    declareTests(vitest, plan, options, suite);
    placeClass(plan, suite, fileOf(vitest));
  });
};
