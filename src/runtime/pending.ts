// Before Node 24, each promise runs AsyncLocalStorage's hooks. So what happens for every test makes none if it can.
import { platform } from "../platform/current.js";

/** A promise only if there is something to wait for. */
export type Pending = PromiseLike<unknown> | void;

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === "function";

/** Calls `next` once `first` has resolved, and at once if it is no promise. */
export const after = (first: unknown, next: () => Pending): Pending => (isThenable(first) ? first.then(next) : next());

export const isNative = (fn: unknown): boolean =>
  typeof fn === "function" && Function.prototype.toString.call(fn).includes("[native code]");

/** Whether a promise derived from this one can stand for it. The prototype may be another realm's. */
export const isPlain = (promise: Promise<unknown>): boolean => {
  const prototype = Object.getPrototypeOf(promise);
  return (
    (prototype === Promise.prototype || isNative(prototype?.constructor)) && !Object.getOwnPropertyNames(promise)[0]
  );
};

export const isPlainPromise = (value: unknown): value is Promise<unknown> =>
  platform.types.isPromise(value) && isPlain(value);
