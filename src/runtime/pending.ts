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

const membersOf = (value: object | null): string[] =>
  value && Object.getPrototypeOf(value)
    ? [...Object.getOwnPropertyNames(value), ...membersOf(Object.getPrototypeOf(value))]
    : [];

/**
 * Whether it is an object that only poses as a promise, to start its work or to take note when it is awaited. Vitest's
 * browser commands and asynchronous matchers return those. It has no other members, so another can stand for it.
 */
export const isDeferred = (value: unknown): value is Promise<unknown> => {
  if (typeof value !== "object" || value === null) return false;
  try {
    if (!Object.hasOwn(value, Symbol.toStringTag)) return false;
    const members = membersOf(value).filter((name) => name !== "constructor");
    return members.sort().join() === "catch,finally,then";
  } catch {
    // A proxy can refuse to be looked at.
    return false;
  }
};

/** Poses as a promise in the same way, and calls `start` when it is first awaited. */
export const defer = (start: () => Promise<unknown>): Promise<unknown> => {
  let started: Promise<unknown> | undefined;
  return {
    // oxlint-disable-next-line unicorn/no-thenable
    then: (onValue, onError) => (started ??= start()).then(onValue, onError),
    catch: (onError) => (started ??= start()).catch(onError),
    finally: (onEnd) => (started ??= start()).finally(onEnd),
    [Symbol.toStringTag]: "Promise",
  };
};
