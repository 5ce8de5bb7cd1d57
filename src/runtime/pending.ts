// Before Node 24, each promise runs AsyncLocalStorage's hooks. So what happens for every test makes none if it can.

/** A promise only if there is something to wait for. */
export type Pending = PromiseLike<unknown> | void;

/** Calls `next` once `first` has resolved, and at once if it is no promise. */
export const after = (first: unknown, next: () => Pending): Pending =>
  typeof (first as PromiseLike<unknown> | undefined)?.then === "function"
    ? (first as PromiseLike<unknown>).then(next)
    : next();
