import { platform } from "../platform/current.js";
import { runInFrame } from "./context.js";
import { outcomeOfError } from "./failures.js";
import { now, type Outcome } from "./model.js";
import type { Frame } from "./scope.js";
import { type OnValue, PASS, stopFrame } from "./steps.js";

type Resume = (...args: unknown[]) => IteratorResult<unknown> | Promise<IteratorResult<unknown>>;

const follow = (frame: Frame, generator: Record<"next" | "return" | "throw", Resume>, onValue?: OnValue): void => {
  const { scope, item } = frame;
  let [running, pausedAt, isOver] = [0, now(), false];
  const end = (outcome: Outcome): void => {
    isOver = true;
    scope.paused?.delete(endIfPaused);
    stopFrame(frame, outcome);
  };
  // To take only the first values of a generator, and leave it at that, is no fault.
  const endIfPaused = (): void => {
    if (running > 0) return;
    end(PASS);
    item!.stop = pausedAt;
  };
  const succeed = (result: IteratorResult<unknown>): IteratorResult<unknown> => {
    running--;
    pausedAt = now();
    if (!result.done || isOver) return result;
    if (onValue && !scope.isClosed) result.value = onValue(result.value);
    end(PASS);
    return result;
  };
  const fail = (error: unknown): never => {
    running--;
    end(outcomeOfError(error, scope));
    throw error;
  };

  (scope.paused ??= new Set()).add(endIfPaused);
  // The caller keeps the generator itself, with its prototype and whatever else it has.
  for (const key of ["next", "return", "throw"] as const) {
    const resume = generator[key];
    if (typeof resume !== "function") continue;
    const value: Resume = (...args) => {
      if (isOver || scope.isClosed) return resume.apply(generator, args);
      let result: ReturnType<Resume>;
      running++;
      try {
        result = runInFrame(frame, () => resume.apply(generator, args));
      } catch (error) {
        return fail(error);
      }
      return platform.types.isPromise(result) ? result.then(succeed, fail) : succeed(result);
    };
    Object.defineProperty(generator, key, { value, writable: true, configurable: true });
  }
};

/**
 * Calls a generator function, and ends the frame's item when the generator is done, throws or is closed. The generator
 * runs in the frame each time it is resumed, and its consumer never does.
 * @param onValue Sees what the generator returns.
 */
export const runGenerator = <T>(frame: Frame, body: () => T, onValue?: OnValue): T => {
  let generator: T;
  try {
    generator = runInFrame(frame, body);
  } catch (error) {
    stopFrame(frame, outcomeOfError(error, frame.scope));
    throw error;
  }
  // Another decorator may have made something else of it.
  const isGenerator = typeof Object(generator).next === "function" && Object.isExtensible(generator);
  if (isGenerator) follow(frame, generator as never, onValue);
  else stopFrame(frame, PASS);
  return generator;
};
