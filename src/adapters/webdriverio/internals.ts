// What is used of WebdriverIO and of @wdio/allure-reporter beyond their documented APIs.
import type { EventEmitter } from "node:events";
import { types } from "node:util";
import type { Status, StatusDetails } from "allure-js-commons";
import type { RuntimeMessage } from "allure-js-commons/sdk";
import type { ReporterRuntime } from "allure-js-commons/sdk/reporter";
import type { AnyRuntime } from "../guest/detect.js";

/** What the reporter's queue has for the starts and ends of suites, tests and hooks. */
export interface LifecycleMessage {
  type: `allure:${"suite" | "test" | "hook"}:${"start" | "end"}` | "allure:test:info";
  data: {
    name?: string;
    fullName?: string;
    status?: Status;
    stage?: string;
    statusDetails?: StatusDetails;
    stop?: number;
  };
}

export type Message = RuntimeMessage | LifecycleMessage;

/** An instance of the reporter. It queues messages, and later applies them to its runtime. */
export interface AllureReporter extends EventEmitter {
  readonly isSynchronised: boolean;
  onRunnerEnd(stats: unknown): Promise<void>;
  _allureRuntime: ReporterRuntime;
  _pushRuntimeMessage(message: Message): void;
  /** Whether the reporter takes a test for a Gherkin step. It does so for any title that starts with "When". */
  _inCucumberStepMode(test: unknown): boolean;
}

export type ReporterClass = new (options: Record<string, unknown>) => AllureReporter;

/** Whether this is the reporter's class or a subclass, of any version. */
export const isAllureReporterClass = (value: unknown): value is ReporterClass =>
  typeof value === "function" && ["addStep", "addFeature", "addAllureId"].every((name) => name in value);

/** Whether a reporter has the queue that we put ourselves in front of. */
export const hasQueue = (reporter: Partial<AllureReporter>): boolean =>
  typeof reporter._pushRuntimeMessage === "function" && typeof reporter.onRunnerEnd === "function";

/** Whether the reporter has put this into allure-js-commons' global. */
export const isWebdriverioRuntime = (runtime: AnyRuntime | undefined): runtime is AnyRuntime =>
  runtime?.constructor.name === "WdioTestRuntime";

/** Whether the worker's browser is open. It is not while Mocha and Jasmine load the specs. */
export const hasSession = (): boolean => {
  const globals: Map<string, { sessionId?: string; instances?: string[] }> | undefined = Reflect.get(
    globalThis,
    "_wdioGlobals",
  );
  const browser = globals?.get("browser");
  return Boolean(browser?.sessionId ?? browser?.instances?.length);
};

/** Whether this is what `$` or `$$` returns: a proxy around a promise, whose search has started. */
export const isChainable = (value: unknown): value is Promise<unknown> => {
  try {
    return types.isProxy(value) && value instanceof Promise && typeof Reflect.get(value, "getElement") === "function";
  } catch {
    return false;
  }
};
