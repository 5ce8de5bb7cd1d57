// What is used of Jest and of allure-jest beyond their documented APIs.
import type { ReporterRuntime } from "allure-js-commons/sdk/reporter";
import { getHostRuntime } from "../guest/detect.js";

export interface DescribeBlock {
  name: string;
  parent?: DescribeBlock;
  children: (DescribeBlock | TestEntry)[];
}

export interface TestEntry {
  name: string;
  parent: DescribeBlock;
  concurrent?: boolean;
  /** How often it has started. */
  invocations: number;
  status?: string | null;
}

export interface CircusState {
  rootDescribeBlock: DescribeBlock;
  currentDescribeBlock: DescribeBlock;
  currentlyRunningTest?: TestEntry | null;
  testTimeout: number;
}

export interface CircusEvent {
  name: string;
  test?: TestEntry;
  describeBlock?: DescribeBlock;
}

export type EventHandler = (event: CircusEvent, state: CircusState) => unknown;

/** The list that `addEventHandler` of jest-circus appends to, since Jest 30. One of ours has to come first in it. */
export const getEventHandlers = (): EventHandler[] | undefined => Reflect.get(globalThis, Symbol.for("EVENT_HANDLERS"));

/** Where `jest.retryTimes` keeps its count, which Jest reads once for each `describe`. */
export const RETRY_TIMES = Symbol.for("RETRY_TIMES");

interface ExpectState {
  suppressedErrors?: unknown[];
  currentTestName?: string;
  currentTestIdentity?(): object | undefined;
  currentConcurrentTestName?(): string | undefined;
}

const getExpectState = (): ExpectState | undefined =>
  Reflect.get(globalThis, Symbol.for("$$jest-matchers-object"))?.state;

/** What stands for the test that the calling code was started in. Older versions know only concurrent tests, by title. */
export const identifyCaller = (): object | string | undefined => {
  const state = getExpectState();
  return state?.currentTestIdentity?.() ?? state?.currentConcurrentTestName?.();
};

/** The title of the test that Jest announced last. */
export const announcedTitle = (): string | undefined => getExpectState()?.currentTestName;

/** Calls `onError` for each failure that a matcher keeps for the end of the running test. */
export const watchSuppressedErrors = (onError: (error: unknown) => void): void => {
  const errors = getExpectState()?.suppressedErrors;
  if (!errors || Object.hasOwn(errors, "push")) return;
  const push = (...added: unknown[]): number => {
    for (const error of added) onError(error);
    return Array.prototype.push.apply(errors, added);
  };
  Object.defineProperty(errors, "push", { value: push, configurable: true });
};

/** allure-jest's test environment. */
export interface AllureEnvironment {
  runtime: ReporterRuntime;
  runContext: { executables: string[]; scopes: string[] };
}

type FixtureLookUp = { state?: { getFixtureResult?(uuid: string): unknown } };

const fixturesOf = (runtime: ReporterRuntime | undefined): FixtureLookUp["state"] =>
  (runtime as FixtureLookUp | undefined)?.state;

/** Undefined under any other adapter, and under none. */
export const findAllureEnvironment = (): AllureEnvironment | undefined => {
  const found = (getHostRuntime() as { jestEnvironment?: Partial<AllureEnvironment> } | undefined)?.jestEnvironment;
  const isKnown =
    found?.runContext?.executables && found.runContext.scopes && fixturesOf(found.runtime)?.getFixtureResult;
  return isKnown ? (found as AllureEnvironment) : undefined;
};

/** The test or hook that allure-jest takes to be running. */
export const runningIn = ({
  runtime,
  runContext,
}: AllureEnvironment): { uuid: string; isHook: boolean } | undefined => {
  const uuid = runContext.executables.at(-1);
  return uuid ? { uuid, isHook: fixturesOf(runtime)!.getFixtureResult!(uuid) !== undefined } : undefined;
};
