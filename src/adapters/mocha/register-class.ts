import { runExpecting } from "../../classes/expected-failure.js";
import { type ClassPlan, planClass } from "../../classes/plan.js";
import { timeoutOfHooks } from "../../classes/run.js";
import type { TestClassOptions } from "../../classes/test-class.js";
import { misuse } from "../../decorators/checks.js";
import type { HookKind } from "../../metadata/entries.js";
import { type Declaration, siteName } from "../../metadata/store.js";
import { HostedClass } from "../guest/hosted-class.js";
import { describeHostedTests } from "../guest/hosted-tests.js";
import { findMochaHost } from "./host.js";
import { getMochaEvents } from "./events.js";
import { type Context, findInterface, isSkip, rootOf, type Suite, type TestConstructor } from "./internals.js";

const declareTests = (suite: Suite, Test: TestConstructor, plan: ClassPlan, options: TestClassOptions): void => {
  const events = getMochaEvents(rootOf(suite));
  const hosted = new HostedClass(plan, options, findMochaHost);
  events.classes.set(suite, hosted);

  const hook = (kind: HookKind, body: (context: Context) => Promise<void>): void =>
    suite[kind](plan.name, async function () {
      const limit = timeoutOfHooks(plan.hooks[kind], suite.timeout());
      if (limit !== undefined) this.timeout(limit);
      // Mocha runs the all-hooks of a suite whose tests are all skipped, by a test plan for one.
      await (suite.tests.every((test) => test.isPending()) && kind.endsWith("All") ? hosted.skipHook() : body(this));
    });

  // After a failed hook Mocha drops the suite's remaining tests, which then have no result. So the error is kept for
  // the tests that it concerns.
  let classErrors: unknown[] = [];
  let attemptErrors: unknown[] = [];
  const keep = (errors: unknown[]) => (error: unknown) => {
    if (isSkip(error)) throw error;
    errors.push(error);
  };
  if (plan.hooks.beforeAll.length > 0) hook("beforeAll", () => hosted.setUpClass().catch(keep((classErrors = []))));
  hook("beforeEach", async (context) =>
    classErrors.length > 0 ? hosted.skipHook() : hosted.setUp(context).catch(keep((attemptErrors = []))),
  );
  hook("afterEach", (context) => hosted.tearDown().catch((error) => context.test.error(error)));
  if (plan.hooks.afterAll.length > 0) hook("afterAll", () => hosted.tearDownClass());

  for (const test of describeHostedTests(plan, String, { file: suite.file, run: rootOf(suite) })) {
    const { mode, only, timeout, retries } = test.planned;
    const body = async (): Promise<void> => {
      for (const error of [...classErrors, ...attemptErrors]) throw error;
      await runExpecting(test.planned, () => hosted.run(test), isSkip);
    };
    const mochaTest = new Test(test.title, mode === "run" ? body : undefined);
    mochaTest.file = suite.file;
    suite.addTest(mochaTest);
    if (timeout !== undefined) mochaTest.timeout(timeout);
    if (retries !== undefined) mochaTest.retries(retries);
    if (only && mode === "run") mochaTest.markOnly();
    events.add(mochaTest, hosted, test);
  }
};

/** Declares a class as a suite, and fills that once the file is loaded, when all decorators have run. */
export const registerClass = (declaration: Declaration, options: TestClassOptions): void => {
  const mocha = findInterface();
  if (!mocha) throw misuse("TestClass", declaration, "cannot find Mocha. Run it with the interface bdd or tdd.");
  // `it` works only inside `describe`, so a stand-in test gives the class that makes the real ones later.
  const suite = mocha.describe(siteName(declaration), () => {
    mocha.it("");
  });
  const Test = suite.tests.pop()!.constructor as TestConstructor;
  getMochaEvents(rootOf(suite)).whenLoaded(() => declareTests(suite, Test, planClass(declaration), options));
};
