import type { Parameter, StepResult } from "allure-js-commons";
import type { FixturePhase } from "../metadata/entries.js";
import { createExecutable, endExecutable, type Outcome, PASSED } from "./model.js";
import { runInFrame } from "./context.js";
import type { Frame } from "./scope.js";
import { hideOwnFrames, outcomeOfError } from "./failures.js";
import { defer, isDeferred, isNative, isPlain } from "./pending.js";
import { platform } from "../platform/current.js";
import { stripTerminalCodes } from "../values/terminal-codes.js";

const MAX_DEPTH = 100;

export const PASS: Outcome = { status: PASSED };

const openFrame = (parent: Frame, kind: Frame["kind"], item: StepResult, depth: number, isQuiet = false): Frame => {
  const { scope, call } = parent;
  for (const parameter of item.parameters) parameter.value = stripTerminalCodes(parameter.value);
  scope.open.add(item);
  const steps = depth < MAX_DEPTH ? item.steps : parent.steps;
  const frame = { scope, item, kind, parent, steps, depth, call, byHand: undefined };
  scope.session.observer?.onStart(frame, isQuiet);
  return frame;
};

/** A frame that reports to the same item as its parent. */
export const forkFrame = (parent: Frame): Frame => ({ ...parent, byHand: undefined });

/** Starts a step. Undefined where nothing runs that could hold one. */
export const startStep = (
  parent: Frame,
  name: string,
  parameters?: Parameter[],
  isQuiet?: boolean,
): Frame | undefined => {
  if (!parent.steps) return undefined;
  const step = createExecutable(name, parameters);
  parent.steps.push(step);
  return openFrame(parent, "step", step, parent.depth + 1, isQuiet);
};

/** Starts a fixture of the frame's test or suite. Inside a step or a fixture it is a step. */
export const startFixture = (
  parent: Frame,
  phase: FixturePhase,
  name: string,
  parameters?: Parameter[],
  isQuiet?: boolean,
): Frame => {
  const step = parent.kind === "scope" ? undefined : startStep(parent, name, parameters);
  if (step) return step;
  const fixture = createExecutable(name, parameters);
  parent.scope.container[phase === "before" ? "befores" : "afters"].push(fixture);
  return openFrame(parent, "fixture", fixture, 0, isQuiet);
};

/** Ends a step or a fixture, unless it has been ended or interrupted. */
export const stopFrame = (frame: Frame, outcome: Outcome): void => {
  const { scope, item, kind } = frame;
  if (!item || !scope.open.delete(item)) return;
  const { session } = scope;
  if (kind === "step" && session.aroundStepStop) session.aroundStepStop(item, () => endExecutable(item, outcome));
  else endExecutable(item, outcome);
  session.observer?.onStop?.(frame);
};

/** Marks the running steps and the fixture around a soft assertion that failed. They go on running. */
export const failSoftly = (innermost: Frame, { status, details }: Outcome): void => {
  for (let frame: Frame | undefined = innermost; frame?.item && frame.kind !== "scope"; frame = frame.parent) {
    if (frame.item.status !== undefined) continue;
    frame.item.status = status;
    Object.assign(frame.item.statusDetails, details);
  }
};

/** Listens to a promise through the built-in `then`, which does not set off a lazy one. */
const listen = (promise: Promise<unknown>, onValue: (value: unknown) => void, onError: (error: unknown) => void) => {
  try {
    void Promise.prototype.then.call(promise, onValue, onError);
    return true;
  } catch {
    // `then` constructs the subclass, whose constructor may want other arguments.
    return false;
  }
};

const followPromise = (frame: Frame, promise: Promise<unknown>, ends: boolean, onValue?: OnValue): unknown => {
  const { scope, item } = frame;
  const succeed = (value: unknown): unknown => {
    if (ends && !scope.isClosed) scope.session.observer?.onReturn?.(frame, value);
    const returned = onValue && !scope.isClosed ? onValue(value) : value;
    if (ends) stopFrame(frame, PASS);
    return returned;
  };
  const fail = (error: unknown): void => {
    if (ends) stopFrame(frame, outcomeOfError(error, scope));
    else hideOwnFrames(error);
  };
  const failAndRethrow = (error: unknown): never => {
    fail(error);
    throw error;
  };
  // The caller gets the derived promise, so a rejection that it ignores is still reported as unhandled.
  if (isPlain(promise)) return promise.then(succeed, failAndRethrow);

  // A promise with its own `then` may be lazy and never settle. Its step ends now, and again if it does settle.
  const mayBeLazy = !isNative(promise.then);
  const reopening = (settle: (value: unknown) => unknown) => (value: unknown) => {
    if (mayBeLazy && ends && item && !scope.isClosed) scope.open.add(item);
    settle(value);
  };
  const isHeard = listen(promise, reopening(succeed), reopening(fail));
  if (ends && (mayBeLazy || !isHeard)) stopFrame(frame, PASS);
  return promise;
};

/** Sees the value that a body returned or resolved to, and gives what the caller is to get. */
export type OnValue = (value: unknown) => unknown;

/**
 * Runs `body` in a frame, and ends the frame's item when the body returns, throws or settles. Synchronous code stays
 * synchronous, and a lazy thenable is not set off.
 * @param ends False for a frame that only borrows its parent's item.
 */
export const runFrame = <T>(frame: Frame, body: () => T, onValue?: OnValue, ends = true): T => {
  let result: unknown;
  try {
    result = runInFrame(frame, body);
  } catch (error) {
    if (ends) stopFrame(frame, outcomeOfError(error, frame.scope));
    else hideOwnFrames(error);
    throw error;
  }
  if (ends) frame.scope.session.observer?.onReturn?.(frame, result);
  if (platform.types.isPromise(result))
    return (ends || onValue ? followPromise(frame, result, ends, onValue) : result) as T;
  if (frame.scope.session.isUnderWay?.(result)) {
    // The caller gets the thenable itself, with all its members, and meets a rejection there.
    const followed = (result as Promise<unknown>).then();
    (followPromise(frame, followed, ends, onValue) as Promise<unknown>).catch(() => {});
    return result as T;
  }
  if (isDeferred(result)) {
    const deferred = result;
    const start = (): Promise<unknown> => new Promise((resolve, reject) => void deferred.then(resolve, reject));
    return defer(() => followPromise(frame, runInFrame(frame, start), ends, onValue) as Promise<unknown>) as T;
  }
  if (onValue) result = onValue(result);
  if (ends) stopFrame(frame, PASS);
  return result as T;
};

/** Adds a step that has already ended. */
export const logStep = (parent: Frame, name: string, outcome: Outcome): void => {
  const frame = startStep(parent, name);
  if (frame) stopFrame(frame, outcome);
};
