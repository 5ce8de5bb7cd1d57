// Turns Playwright's steps into recorded ones: in a worker or, for a worker that died, in the reporter.
import { stripVTControlCharacters } from "node:util";
import type { TestError } from "@playwright/test/reporter";
import type { Status, StatusDetails } from "allure-js-commons";
import { describeError } from "../../runtime/failures.js";
import { BROKEN, FAILED, PASSED, SKIPPED } from "../../runtime/model.js";
import { createParameter, type ValuePolicy } from "../../values/arguments.js";
import type { EndOfStep, RecordedStep, StepKind, StepOfPlaywright } from "./record.js";

const KINDS: Record<string, StepKind> = {
  "test.step": "step",
  "test.attach": "wrapper",
  hook: "hook",
  fixture: "hook",
  expect: "assertion",
};

/** The reason, if this is the message of the error by which `test.skip()` ends a test. */
export const skipReasonIn = (message: unknown): string | undefined =>
  /^(?:\w*Error: )?Test is skipped: ?(.*)/s.exec(String(message))?.[1];

/** The texts of an error that Playwright has serialised, with its causes. */
export const detailsOf = ({ message, value, stack, cause }: TestError): StatusDetails => {
  const details = describeError({ message: message ?? value, stack, cause });
  return { message: details.message, trace: details.trace && stripVTControlCharacters(details.trace) };
};

/** Newer versions of Playwright have an action's locator or address in the subtitle, and older ones in the title. */
export const beginStep = (step: StepOfPlaywright, start: number, policy: ValuePolicy): RecordedStep => {
  const { category, title, subtitle, params } = step;
  const kind = KINDS[category] ?? "action";
  const parameters =
    kind === "step" && params
      ? Object.entries(params).map(([name, value]) => createParameter(name, value, undefined, policy))
      : undefined;
  return { kind, name: subtitle ? `${title} ${subtitle}` : title, start, parameters };
};

/** @param thrown The status of what the step threw, where that is known. A soft assertion inside it throws nothing. */
export const endStep = (step: RecordedStep, { error, annotations }: EndOfStep, stop: number, thrown?: Status): void => {
  step.stop = stop;
  const skip = annotations.find(({ type }) => type === "skip");
  const reason = error ? skipReasonIn(error.message) : skip && (skip.description ?? "");
  if (reason !== undefined) {
    step.status = SKIPPED;
    if (reason) step.details = { message: reason };
  } else if (error) {
    const inner = step.steps?.find(({ status }) => status === FAILED || status === BROKEN)?.status;
    step.status = thrown ?? inner ?? (step.kind === "assertion" ? FAILED : BROKEN);
    step.details = detailsOf(error);
  } else step.status = PASSED;
};
