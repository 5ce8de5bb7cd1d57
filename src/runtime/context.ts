import type { Storage } from "../platform/contract.js";
import { platform } from "../platform/current.js";
import { shared } from "../platform/shared.js";
import { RUNNING } from "./model.js";
import type { Frame, Scope } from "./scope.js";

const state = shared("context", () => ({
  /** Made when the first frame runs, by when an entry point has chosen the platform. */
  storage: undefined as Storage<Frame> | undefined,
  fallback: undefined as (() => Frame | undefined) | undefined,
}));

/** Sets where code reports to when its asynchronous context does not say. */
export const setFallbackFrame = (fallback: () => Frame | undefined): void => {
  state.fallback = fallback;
};

/** The same, unless an adapter of ours has set it or does so later. */
export const offerFallbackFrame = (fallback: () => Frame | undefined): void => {
  state.fallback ??= fallback;
};

/** Drops the context that a runner took over from a test's callback, and would hand on to the next tests. */
export const leaveFrame = (): void => {
  if (state.storage?.getStore()) state.storage.enterWith(undefined as never);
};

/**
 * Code can outlive the hook that it was started in: a server's handlers, or a runner's fixture that is torn down.
 * What it does then belongs to whatever runs now. Code that outlives its test reports nowhere.
 */
const redirect = (frame: Frame): Frame | undefined => {
  const { scope } = frame;
  if (scope.isClosed) return undefined;
  if (frame.kind !== "fixture" || frame.item?.stage === RUNNING) return frame;
  return scope.test ? scope.root : (state.fallback?.() ?? scope.root);
};

/** The frame of the asynchronous context, without the steps that were started by hand in it. */
export const contextFrame = (): Frame | undefined => {
  const stored = state.storage?.getStore();
  return stored ? redirect(stored) : state.fallback?.();
};

/** Where the calling code reports to. Undefined outside any test, where decorated code just runs. */
export const currentFrame = (): Frame | undefined => {
  const frame = contextFrame();
  return frame?.byHand?.at(-1) ?? frame;
};

/** The scope that the calling code was started in, even if that has ended. */
export const originScope = (): Scope | undefined => state.storage?.getStore()?.scope;

/** Runs `body`, and all that it starts, in a frame. */
export const runInFrame = <T>(frame: Frame, body: () => T): T =>
  (state.storage ??= platform.createStorage()).run(frame, body);
