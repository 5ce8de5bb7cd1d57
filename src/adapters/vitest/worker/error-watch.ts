import type { RunnerTaskResult } from "vitest";

type Errors = RunnerTaskResult["errors"];

const lists = new WeakMap<object, Errors>();
const listeners = new WeakMap<object, (error: unknown) => void>();

/** One accessor for all results, as Vitest keeps each until its file ends. */
const ERRORS: PropertyDescriptor = {
  enumerable: true,
  configurable: true,
  get(this: object): Errors {
    return lists.get(this);
  },
  set(this: object, list: Errors): void {
    lists.set(this, list);
    const push = (...added: never[]): number => {
      for (const error of added) listeners.get(this)?.(error);
      return Array.prototype.push.apply(list, added);
    };
    if (list) Object.defineProperty(list, "push", { value: push, configurable: true, writable: true });
  },
};

/**
 * Calls `onError` as each error is added to a result. Vitest has no event for a failed `expect.soft`, and only at that
 * moment does the asynchronous context say in which of several parallel steps it failed.
 */
export const watchErrors = (result: RunnerTaskResult, onError: (error: unknown) => void): void => {
  if (result.errors) lists.set(result, result.errors);
  listeners.set(result, onError);
  Object.defineProperty(result, "errors", ERRORS);
};

/** Lets go of the listener. */
export const unwatchErrors = (result: RunnerTaskResult): void => {
  listeners.delete(result);
};
