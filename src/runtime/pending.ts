// Before Node 24, each promise runs AsyncLocalStorage's hooks. So what happens for every test makes none if it can.

/** A promise only if there is something to wait for. */
export type Pending = PromiseLike<unknown> | void;

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === "function";

/** Calls `next` once `first` has resolved, and at once if it is no promise. */
export const after = (first: unknown, next: () => Pending): Pending => (isThenable(first) ? first.then(next) : next());
