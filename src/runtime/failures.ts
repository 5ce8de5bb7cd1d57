import type { Status, StatusDetails } from "allure-js-commons";
import { getStatusFromError } from "allure-js-commons/sdk";
import { classChain, declarationsOf, getLineage } from "../metadata/lineage.js";
import { BROKEN, FAILED, type Outcome, SKIPPED } from "./model.js";
import { formatComparison } from "../values/comparison.js";
import { cutText, formatValue } from "../values/format.js";
import type { Masking } from "../values/masking.js";
import { isObject } from "../values/members.js";
import type { Scope } from "./scope.js";
import { platform } from "../platform/current.js";
import { stripTerminalCodes } from "../values/terminal-codes.js";

const MAX_TEXT_LENGTH = 100_000;
const MAX_NESTED_ERRORS = 20;

/** Frames of this package and of the machinery that calls it say nothing about the user's failure. */
const NOISE_FRAME =
  /^\s+at .*(?:[\\/]allure-attributes[\\/]dist[\\/]|virtual:allure-attributes[\\/]|node:async_hooks|[\\/]async_local_storage[\\/]).*\n?/gm;

/** Reads a property of what was thrown, which can be anything, a revoked proxy too. */
const read = (error: unknown, key: string): unknown => {
  try {
    return (error as Record<string, unknown> | null | undefined)?.[key];
  } catch {
    return undefined;
  }
};

const readText = (error: unknown, key: string): string | undefined => {
  const text = read(error, key);
  return typeof text === "string" && text ? stripTerminalCodes(cutText(text, MAX_TEXT_LENGTH)) : undefined;
};

const messageOf = (error: unknown, masking?: Masking): string =>
  readText(error, "message") ??
  (platform.types.isNativeError(error) ? readText(error, "name") : undefined) ??
  stripTerminalCodes(formatValue(error, masking));

const stackOf = (error: unknown): string | undefined =>
  (readText(error, "stack") ?? readText(error, "trace"))?.replace(NOISE_FRAME, "").trimEnd();

/** The errors inside an `AggregateError`. */
export const innerErrors = (error: unknown): unknown[] => {
  const errors = platform.types.isNativeError(error) ? read(error, "errors") : undefined;
  return Array.isArray(errors) ? errors.slice(0, MAX_NESTED_ERRORS) : [];
};

const traceOf = (error: unknown, masking?: Masking): string | undefined => {
  const related = new Map<unknown, string>([[error, ""]]);
  for (const [each] of related) {
    if (related.size > MAX_NESTED_ERRORS) break;
    const cause = read(each, "cause");
    if (cause !== undefined && !related.has(cause)) related.set(cause, "Caused by: ");
    for (const inner of innerErrors(each)) if (!related.has(inner)) related.set(inner, "Contains: ");
  }
  if (related.size === 1) return stackOf(error);
  return [...related].map(([each, lead]) => lead + (stackOf(each) ?? messageOf(each, masking))).join("\n");
};

/** A side that is undefined counts only if the assertion compared it. Chai's errors have both keys in any case. */
const isComparison = (error: unknown, actual: unknown, expected: unknown): boolean => {
  if (actual === undefined && expected === undefined) return false;
  if (actual !== undefined && expected !== undefined) return true;
  try {
    return read(error, "showDiff") !== false && "actual" in Object(error) && "expected" in Object(error);
  } catch {
    return false;
  }
};

/** The message, the trace with its causes, and what an assertion expected and found. It never throws. */
export const describeError = (error: unknown, masking?: Masking): StatusDetails => {
  const details: StatusDetails = { message: messageOf(error, masking), trace: traceOf(error, masking) };
  const comparison = read(error, "matcherResult") ?? error;
  const [actual, expected] = [read(comparison, "actual"), read(comparison, "expected")];
  if (isComparison(comparison, actual, expected)) {
    const texts = formatComparison(actual, expected, masking);
    details.actual = stripTerminalCodes(texts.actual);
    details.expected = stripTerminalCodes(texts.expected);
  } else if (actual !== undefined) details.actual = stripTerminalCodes(formatValue(actual, masking));
  else if (expected !== undefined) details.expected = stripTerminalCodes(formatValue(expected, masking));
  return details;
};

const typeNamesOf = (error: object): unknown[] => {
  const type: unknown = error.constructor;
  if (typeof type !== "function") return [read(error, "name")];
  const declarations = [...classChain(type), ...declarationsOf(getLineage(type))];
  return [read(error, "name"), ...declarations.map(({ name }) => name)];
};

/** An assertion error is `failed` and any other `broken`, unless `failExceptions` lists which are `failed`. */
export const statusOfError = (error: unknown, failExceptions: readonly string[] | undefined): Status => {
  try {
    if (!isObject(error)) return BROKEN;
    if (failExceptions)
      return typeNamesOf(error).some((name) => failExceptions.includes(name as string)) ? FAILED : BROKEN;
    const inner = innerErrors(error);
    const verdicts = (inner.length > 0 ? inner : [error]).map((each) => getStatusFromError(each));
    return verdicts.every((status) => status === FAILED) ? FAILED : BROKEN;
  } catch {
    return BROKEN;
  }
};

/** Takes our frames out of an error's own stack, which the runner and its reporters will print. */
export const hideOwnFrames = (error: unknown): void => {
  try {
    const related = new Set([error]);
    for (const each of related) {
      const stack = read(each, "stack");
      const clean = typeof stack === "string" ? stack.replace(NOISE_FRAME, "") : stack;
      if (clean !== stack) Reflect.set(each as object, "stack", (clean as string).trimEnd());
      for (const inner of [read(each, "cause"), ...innerErrors(each)]) {
        if (isObject(inner) && related.size <= MAX_NESTED_ERRORS) related.add(inner);
      }
    }
  } catch {
    // The stack is then printed as it is.
  }
};

/** The outcome of something in `scope` that threw. */
export const outcomeOfError = (error: unknown, { session, policy }: Scope): Outcome => {
  hideOwnFrames(error);
  const reason = session.skipReasonOf?.(error);
  if (reason !== undefined) return { status: SKIPPED, details: reason ? { message: reason } : undefined };
  return { status: statusOfError(error, session.settings.failExceptions), details: describeError(error, policy) };
};

/** Several failures as one: the first decides the status, and all of them are shown. */
export const combineOutcomes = (first: Outcome, ...others: Outcome[]): Outcome => {
  if (others.length === 0) return first;
  const join = (key: "message" | "trace"): string =>
    [first, ...others].flatMap(({ details }) => details?.[key] ?? []).join("\n\n");
  return { status: first.status, details: { ...first.details, message: join("message"), trace: join("trace") } };
};
