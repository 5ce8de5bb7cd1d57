// What is used of Vitest and of allure-vitest beyond their documented APIs.
import type { AsyncLocalStorage } from "node:async_hooks";
import type { RunnerTask } from "vitest";

interface Globals {
  __vitest_worker__?: {
    current?: RunnerTask;
    config?: { setupFiles?: string[] };
    providedContext?: Record<string, unknown>;
  };
  /** How allure-vitest tells concurrent tests apart. */
  __allureVitestAsyncContext?: { currentTaskStorage: AsyncLocalStorage<RunnerTask>; activeTasks: WeakSet<RunnerTask> };
}

const globals = globalThis as Globals;

/** Whether this code runs in a worker of Vitest. */
export const isInWorker = (): boolean => globals.__vitest_worker__ !== undefined;

/** What `inject` gives, for code that cannot import Vitest. */
export const getProvided = (key: string): unknown => globals.__vitest_worker__?.providedContext?.[key];

/** Whether allure-vitest reports this file. That is known before its runtime is there. */
export const hasAllureVitest = (): boolean =>
  globals.__vitest_worker__?.config?.setupFiles?.some((path) => /allure-vitest[\\/]dist/.test(path)) ?? false;

/** The test or suite that allure-vitest takes the calling code to belong to. */
export const taskOfAllureVitest = (): RunnerTask | undefined => {
  const context = globals.__allureVitestAsyncContext;
  const task = context?.currentTaskStorage.getStore();
  return task && context?.activeTasks.has(task) ? task : globals.__vitest_worker__?.current;
};
