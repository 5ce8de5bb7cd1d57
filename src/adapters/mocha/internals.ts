// What is used of Mocha and of allure-mocha. Only a part of it is documented.
import type { EventEmitter } from "node:events";
import type { ReporterRuntime } from "allure-js-commons/sdk/reporter";
import { getHostRuntime } from "../guest/detect.js";

export interface Context {
  /** The running test or hook. */
  test: { error(error: unknown): void };
  timeout(milliseconds: number): void;
}

export type Body = (this: Context) => unknown;

export interface Test {
  title: string;
  fn?: Body;
  file?: string;
  titlePath(): string[];
  isPending(): boolean;
  timeout(milliseconds: number): void;
  retries(count: number): void;
  markOnly(): void;
  /** On a retry, the test that it is a copy of. */
  retriedTest(): Test | undefined;
}

export type TestConstructor = new (title: string, body?: Body) => Test;

export interface Suite
  extends
    EventEmitter,
    Record<"beforeAll" | "afterAll" | "beforeEach" | "afterEach", (title: string, body: Body) => void> {
  parent?: Suite;
  file?: string;
  tests: Test[];
  suites: Suite[];
  addTest(test: Test): void;
  getHooks(kind: "beforeAll"): unknown[];
  timeout(): number;
}

export interface Interface {
  describe(title: string, body: () => void): Suite;
  it(title: string): Test;
}

/** The functions of Mocha's BDD or TDD interface, whichever is in use. */
export const findInterface = (): Interface | undefined => {
  const { describe, it, suite, test } = globalThis as Partial<
    Interface & { suite: Interface["describe"]; test: Interface["it"] }
  >;
  return describe && it ? { describe, it } : suite && test && { describe: suite, it: test };
};

/** Whether this suite's Mocha is recent enough. `markOnly`, on suites and on tests, is the newest of what is used. */
export const isSupported = (suite: Suite): boolean => "markOnly" in suite;

export const rootOf = (suite: Suite): Suite => (suite.parent ? rootOf(suite.parent) : suite);

/** Whether this is what `this.skip()` throws. */
export const isSkip = (error: unknown): boolean => String(Object(error).message).startsWith("sync skip");

/** allure-mocha's reporter. */
export interface AllureReporter {
  runtime: ReporterRuntime;
  runner: EventEmitter & { suite: Suite; currentRunnable?: { type: string } };
  currentHook?: string;
  currentTest?: string;
}

/** Undefined under any other adapter, and under none. */
export const findAllureReporter = (): AllureReporter | undefined => {
  const found: Partial<AllureReporter> | undefined = Reflect.get(globalThis, "__allure_mocha_legacy_runtime__");
  return found?.runtime && found.runner && getHostRuntime() ? (found as AllureReporter) : undefined;
};

/** The test or hook that allure-mocha takes to be running. */
export const runningIn = (reporter: AllureReporter): { uuid: string; isHook: boolean } | undefined => {
  // After a hook has failed, the reporter still takes it for the current one.
  const isHook = reporter.runner.currentRunnable?.type === "hook" && reporter.currentHook !== undefined;
  const uuid = isHook ? reporter.currentHook : reporter.currentTest;
  return uuid ? { uuid, isHook } : undefined;
};
