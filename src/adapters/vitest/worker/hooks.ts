import type { RunnerTestCase, TestContext } from "vitest";
import type { FixturePhase } from "../../../metadata/entries.js";
import { runInFrame } from "../../../runtime/context.js";
import type { Scope } from "../../../runtime/scope.js";
import { runFrame, startFixture } from "../../../runtime/steps.js";
import type { Attempt } from "./attempt.js";
import type { FailureLog } from "./failure-log.js";

type Hook = (...args: never[]) => unknown;

/** A suite's hooks as Vitest keeps them. `aroundEach` came with Vitest 4.1. */
export type SuiteHooks = Partial<Record<"beforeAll" | "afterAll" | "beforeEach" | "afterEach" | "aroundEach", Hook[]>>;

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

/** Replaces each hook of a list, keeping the properties in which Vitest has its time limit. */
const wrapEach = <Args extends unknown[]>(
  hooks: Hook[] = [],
  around: (call: () => unknown, ...args: Args) => unknown,
): void =>
  hooks.forEach((hook, index) => {
    hooks[index] = Object.assign((...args: Args) => around(() => Reflect.apply(hook, undefined, args), ...args), hook);
  });

/**
 * Makes a suite's hooks run as fixtures.
 * @param isTestClass Its hooks report their own fixtures, so they only need their context.
 */
export const instrumentHooks = (hooks: SuiteHooks, owners: HookOwners, isTestClass: boolean): void => {
  const run = (owner: HookOwner | undefined, name: string, body: () => unknown): unknown => {
    if (!owner) return body();
    return isTestClass ? owner.failures.watch(() => runInFrame(owner.scope.root, body)) : runHook(owner, name, body);
  };
  for (const name of ["beforeAll", "afterAll"] as const) wrapEach(hooks[name], (call) => run(owners.suite, name, call));
  for (const name of ["beforeEach", "afterEach"] as const) {
    wrapEach(hooks[name], (call, { task }: TestContext) => run(owners.attemptOf(task), name, call));
  }
  wrapEach(hooks.aroundEach, (call, _runTest: unknown, { task }: TestContext) => owners.aroundAttempt(task, call));
};
