import type { Globals, StatusDetails, StepResult, TestResult, TestResultContainer } from "allure-js-commons";
import type { Scrub } from "../values/secrets.js";

const scrubFields = <T extends object>(target: T, fields: readonly (keyof T)[], scrub: Scrub): T => {
  for (const field of fields) {
    const text = target[field];
    if (typeof text === "string") (target[field] as string) = scrub(text);
  }
  return target;
};

const scrubDetails = (details: StatusDetails, scrub: Scrub): void =>
  void scrubFields(details, ["message", "trace", "actual", "expected"], scrub);

/** Scrubs a step, a fixture or a test's body, in place. Parameters are copied, as attempts may share them. */
export const scrubExecutable = (item: StepResult, scrub: Scrub): void => {
  scrubFields(item, ["name", "description", "descriptionHtml"], scrub);
  scrubDetails(item.statusDetails, scrub);
  item.parameters = item.parameters.map((parameter) => scrubFields({ ...parameter }, ["name", "value"], scrub));
  for (const attachment of item.attachments) scrubFields(attachment, ["name"], scrub);
  for (const step of item.steps) scrubExecutable(step, scrub);
};

/** Scrubs a result, in place. Labels and links are copied, as tests share them. */
export const scrubResult = (result: TestResult, scrub: Scrub): void => {
  scrubExecutable(result, scrub);
  scrubFields(result, ["fullName", "testCaseId", "historyId"], scrub);
  scrubFields(result, ["precondition", "preconditionHtml", "expectedResult", "expectedResultHtml"], scrub);
  result.titlePath &&= result.titlePath.map(scrub);
  result.labels = result.labels.map((label) => scrubFields({ ...label }, ["value"], scrub));
  result.links = result.links.map((link) => scrubFields({ ...link }, ["url", "name"], scrub));
};

export const scrubContainer = (container: TestResultContainer, scrub: Scrub): void => {
  scrubFields(container, ["name"], scrub);
  for (const fixture of [...container.befores, ...container.afters]) scrubExecutable(fixture, scrub);
};

export const scrubGlobals = ({ attachments, errors }: Globals, scrub: Scrub): void => {
  for (const attachment of attachments) scrubFields(attachment, ["name"], scrub);
  for (const error of errors) scrubDetails(error, scrub);
};
