import type { Status, StepResult } from "allure-js-commons";
import { BROKEN, FAILED, type Outcome, SKIPPED } from "./model.js";
import { contextFrame } from "./context.js";
import type { Frame } from "./scope.js";
import { describeError } from "./failures.js";
import { PASS, stopFrame } from "./steps.js";

/** A step or a fixture that was started by hand. The first call that ends it counts. */
export interface StepHandle extends DisposableHandle {
  pass(): void;
  /** Ends it as `failed`, with an error or a message. */
  fail(error?: unknown): void;
  /** Ends it as `broken`, with an error or a message. */
  break(error?: unknown): void;
  skip(reason?: string): void;
  /** Changes its result while it runs. */
  update(change: (result: StepResult) => void): void;
}

/** `Disposable` where the user's `lib` has it, so that `using` type-checks there and nothing breaks elsewhere. */
type DisposableHandle = SymbolConstructor extends { readonly dispose: infer Key extends symbol }
  ? Record<Key, () => void>
  : object;

/** Starts a step or a fixture that holds what the calling context reports until its handle ends it. */
export const startByHand = (start: (parent: Frame) => Frame | undefined): StepHandle => {
  const context = contextFrame();
  const frame = context && start(context.byHand?.at(-1) ?? context);
  if (frame) (context.byHand ??= []).push(frame);

  const end = (outcome: Outcome): void => {
    if (!frame) return;
    context.byHand = context.byHand?.filter((each) => each !== frame);
    stopFrame(frame, outcome);
  };
  const endAs = (status: Status, error: unknown): void =>
    end({ status, details: frame && error !== undefined ? describeError(error, frame.scope.policy) : undefined });
  const pass = (): void => end(PASS);
  return {
    pass,
    fail: (error) => endAs(FAILED, error),
    break: (error) => endAs(BROKEN, error),
    skip: (reason) => endAs(SKIPPED, reason),
    update: (change) => {
      if (frame?.item && !frame.scope.isClosed) change(frame.item);
    },
    [Symbol.dispose]: pass,
  };
};
