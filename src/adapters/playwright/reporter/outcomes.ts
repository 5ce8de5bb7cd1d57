import { stripVTControlCharacters } from "node:util";
import type { TestCase, TestError, TestResult } from "@playwright/test/reporter";
import { combineOutcomes } from "../../../runtime/failures.js";
import { BROKEN, FAILED, type Outcome, PASSED, SKIPPED } from "../../../runtime/model.js";
import type { AttemptRecord } from "../record.js";
import { detailsOf } from "../recorded-steps.js";

/** @param known What the worker knew of the error. One that no test threw is `broken`. */
export const outcomeOf = (error: TestError, known?: Outcome | null): Outcome => {
  const details = { ...known?.details, ...detailsOf(error) };
  if (error.snippet) details.trace = [stripVTControlCharacters(error.snippet), details.trace ?? []].flat().join("\n\n");
  return { status: known?.status ?? BROKEN, details };
};

/** Whether a test was left out, after a failure or a stop, though nothing said that it should be. */
export const didNotRun = ({ expectedStatus }: TestCase, { status }: TestResult): boolean =>
  status === "skipped" && expectedStatus !== "skipped";

/** Whether an earlier attempt has failed. */
export const hasFailedBefore = ({ results, expectedStatus }: TestCase, { retry }: TestResult): boolean =>
  results.some((each) => each.retry < retry && each.status !== "skipped" && each.status !== expectedStatus);

const skipped = (test: TestCase, result: TestResult): Outcome => {
  const reason = didNotRun(test, result)
    ? "It did not run, as a hook or a test before it failed, or the run was stopped."
    : [...result.annotations, ...test.annotations].find(
        ({ type, description }) => /^(skip|fixme)$/.test(type) && description,
      )?.description;
  return { status: SKIPPED, details: reason ? { message: reason } : undefined };
};

/** How an attempt ended. It is a failure exactly if Playwright counts it as one. */
export const outcomeOfAttempt = (test: TestCase, result: TestResult, { failures = [] }: AttemptRecord): Outcome => {
  const { status, errors } = result;
  if (status === "skipped") return skipped(test, result);
  const [first, ...others] = errors.map((error, index) => outcomeOf(error, failures[index]));
  const failure = first && combineOutcomes(first, ...others);
  if (status === test.expectedStatus) return { status: PASSED, details: failure?.details };
  if (status === "passed") return { status: FAILED, details: { message: "Expected to fail, but passed." } };
  if (status === "failed") return failure ?? { status: FAILED };
  const message = status === "interrupted" ? "The run was stopped during this test." : "The test timed out.";
  return { status: BROKEN, details: failure?.details ?? { message } };
};
