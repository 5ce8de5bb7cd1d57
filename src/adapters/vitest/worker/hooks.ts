import type { RunnerTestCase, TestContext } from "vitest";
import type { FixturePhase } from "../../../metadata/entries.js";
import { runInFrame } from "../../../runtime/context.js";
import type { Scope } from "../../../runtime/scope.js";
import { runFrame, startFixture } from "../../../runtime/steps.js";
import { type SuiteHooks, wrapHooks } from "../internals.js";
import type { Attempt } from "./attempt.js";
import type { FailureLog } from "./failure-log.js";

/** What a hook reports to. */
export interface HookOwner {
  scope: Scope;
  failures: FailureLog;
}

export interface HookOwners {
  suite: HookOwner;
  /** The running attempt of a test. */
  attemptOf(test: RunnerTestCase): Attempt | undefined;
  /** Calls `body`, which runs the test's next attempt inside an `aroundEach` hook. */
  aroundAttempt(test: RunnerTestCase, body: () => unknown): Promise<unknown>;
}

const runAsFixture = (owner: HookOwner, phase: FixturePhase, name: string, body: () => unknown): Promise<unknown> =>
  owner.failures.watch(() => runFrame(startFixture(owner.scope.root, phase, name), async () => body()));

const runHook = async (owner: HookOwner, name: string, body: () => unknown): Promise<unknown> => {
  const isBefore = name.startsWith("before");
  const cleanup = await runAsFixture(owner, isBefore ? "before" : "after", name, body);
  if (!isBefore || typeof cleanup !== "function") return cleanup;
  return () => runAsFixture(owner, "after", `${name} cleanup`, () => cleanup());
};

/**
 * Makes a suite's hooks run as fixtures.
 * @param isTestClass Its hooks report their own fixtures, so they only need their context.
 */
export const instrumentHooks = (hooks: SuiteHooks, owners: HookOwners, isTestClass: boolean): void => {
  const run = (owner: HookOwner | undefined, name: string, body: () => unknown): unknown => {
    if (!owner) return body();
    return isTestClass ? owner.failures.watch(() => runInFrame(owner.scope.root, body)) : runHook(owner, name, body);
  };
  for (const name of ["beforeAll", "afterAll"] as const) {
    wrapHooks(hooks, name, (hook, ...args) => run(owners.suite, name, () => hook(...args)));
  }
  for (const name of ["beforeEach", "afterEach"] as const) {
    wrapHooks(hooks, name, (hook, context: TestContext, ...rest: unknown[]) =>
      run(owners.attemptOf(context.task), name, () => hook(context, ...rest)),
    );
  }
  wrapHooks(hooks, "aroundEach", (hook, runTest: () => unknown, context: TestContext, ...rest: unknown[]) => {
    const runHere = (): unknown => {
      owners.attemptOf(context.task)?.nestHere();
      return runTest();
    };
    return owners.aroundAttempt(context.task, () => hook(runHere, context, ...rest));
  });
};
