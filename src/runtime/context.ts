import { AsyncLocalStorage } from "node:async_hooks";
import type { StepResult } from "allure-js-commons";
import type { Behavior } from "../metadata/behavior.js";
import { RUNNING } from "../results/model.js";
import { shared } from "../shared.js";
import type { Scope } from "./scope.js";

/** The decorated method that is running, by which a `super` call is told from a new one. */
export interface ActiveCall {
  self: unknown;
  key: PropertyKey;
  /** How far down the class hierarchy the method stands. */
  rank: number;
  behavior: Behavior;
}

/** Where running code reports to. */
export interface Frame {
  readonly scope: Scope;
  /** The running test, fixture or step. There is none while a suite is being declared. */
  readonly item: StepResult | undefined;
  readonly kind: "scope" | "fixture" | "step";
  readonly parent: Frame | undefined;
  /** Where a step that starts here is listed. */
  readonly steps: StepResult[] | undefined;
  readonly depth: number;
  call: ActiveCall | undefined;
  /** Steps and fixtures that were started by hand in this frame, and have not ended. */
  byHand: Frame[] | undefined;
}

const state = shared("context", () => ({
  storage: new AsyncLocalStorage<Frame>(),
  fallback: undefined as (() => Frame | undefined) | undefined,
}));

/** Sets where code reports to when its asynchronous context does not say. */
export const setFallbackFrame = (fallback: () => Frame | undefined): void => void (state.fallback = fallback);

/** The same, unless an adapter of ours has set it or does so later. */
export const offerFallbackFrame = (fallback: () => Frame | undefined): void => void (state.fallback ??= fallback);

/** Drops the context that a runner took over from a test's callback, and would hand on to the next tests. */
export const leaveFrame = (): void => {
  if (state.storage.getStore()) state.storage.enterWith(undefined as never);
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
  const stored = state.storage.getStore();
  return stored ? redirect(stored) : state.fallback?.();
};

/** Where the calling code reports to. Undefined outside any test, where decorated code just runs. */
export const currentFrame = (): Frame | undefined => {
  const frame = contextFrame();
  return frame?.byHand?.at(-1) ?? frame;
};

/** The scope that the calling code was started in, even if that has ended. */
export const originScope = (): Scope | undefined => state.storage.getStore()?.scope;

export const runInFrame = <T>(frame: Frame, body: () => T): T => state.storage.run(frame, body);
