// Scrubs Allure's model in place. A part that cannot even be walked, as when a test has frozen it, is replaced.
import type { Globals, StatusDetails, StepResult, TestResult, TestResultContainer } from "allure-js-commons";
import { LEFT_OUT, reportScrubFailure, type Scrub } from "../values/secrets.js";

const orElse = <T extends object>(target: T, scrubIt: () => void, replacement: () => Partial<T>): void => {
  try {
    scrubIt();
  } catch {
    Object.assign(target, replacement());
    reportScrubFailure();
  }
};

const scrubFields = <T extends object>(target: T, fields: readonly (keyof T)[], scrub: Scrub): T => {
  for (const field of fields) {
    const text = target[field];
    if (typeof text === "string") (target[field] as string) = scrub(text);
  }
  return target;
};

const DETAILS: readonly (keyof StatusDetails)[] = ["message", "trace", "actual", "expected"];

const scrubContents = (item: StepResult, scrub: Scrub): void =>
  orElse(
    item,
    () => {
      scrubFields(item, ["description", "descriptionHtml"], scrub);
      // A step that an official adapter has made for an attachment has only some of these.
      scrubFields(item.statusDetails ?? {}, DETAILS, scrub);
      for (const attachment of item.attachments ?? []) scrubFields(attachment, ["name"], scrub);
      for (const step of item.steps ?? []) scrubExecutable(step, scrub);
    },
    () => ({
      description: undefined,
      descriptionHtml: undefined,
      statusDetails: { message: LEFT_OUT },
      attachments: [],
      steps: [],
    }),
  );

/** Copies, as attempts and tests share their parameters, labels and links. */
const scrubList = <T extends object, Key extends keyof T>(
  target: T,
  key: Key,
  fields: readonly string[],
  scrub: Scrub,
): void =>
  orElse(
    target,
    () => {
      const list = (target[key] ?? []) as Record<string, unknown>[];
      target[key] = list.map((each) => scrubFields({ ...each }, fields, scrub)) as T[Key];
    },
    () => ({ [key]: [] }) as Partial<T>,
  );

/** Scrubs a step or a fixture. */
export const scrubExecutable = (item: StepResult, scrub: Scrub): void => {
  scrubFields(item, ["name"], scrub);
  scrubList(item, "parameters", ["name", "value"], scrub);
  scrubContents(item, scrub);
};

/** Scrubs a result. Whatever fails, it keeps its status and what it is known by. */
export const scrubResult = (result: TestResult, scrub: Scrub): void => {
  const inIdentity = scrub.forIdentity ?? scrub;
  scrubFields(result, ["name", "fullName", "testCaseId", "historyId"], inIdentity);
  result.titlePath &&= result.titlePath.map(inIdentity);
  scrubList(result, "parameters", ["name", "value"], inIdentity);
  scrubList(result, "labels", ["value"], inIdentity);
  scrubList(result, "links", ["url", "name"], inIdentity);
  scrubFields(result, ["precondition", "preconditionHtml", "expectedResult", "expectedResultHtml"], scrub);
  scrubContents(result, scrub);
};

/** Scrubs a container's name and fixtures. */
export const scrubContainer = (container: TestResultContainer, scrub: Scrub): void =>
  orElse(
    container,
    () => {
      scrubFields(container, ["name"], scrub);
      for (const fixture of [...container.befores, ...container.afters]) scrubExecutable(fixture, scrub);
    },
    () => ({ name: LEFT_OUT, befores: [], afters: [] }),
  );

/** Scrubs the errors, and the names of the attachments, of the run as a whole. */
export const scrubGlobals = (globals: Globals, scrub: Scrub): void => {
  scrubList(globals, "attachments", ["name"], scrub);
  scrubList(globals, "errors", DETAILS, scrub);
};
