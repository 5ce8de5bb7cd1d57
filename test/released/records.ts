// What is kept of a run of the released build, to hold later builds to.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { StepResult, TestResult } from "allure-js-commons";
import { labels, type SampleRun } from "../harness/results.js";

export const RECORDS = join(import.meta.dirname, "runs");

export const readRecord = (name: string) => JSON.parse(readFileSync(join(RECORDS, `${name}.json`), "utf8"));

/** They tell of the machine and the process. */
const VOLATILE_LABELS = ["host", "thread"];

/** All that either version of Allure knows a test by, and its status. */
const describeIdentity = (result: TestResult) => {
  const { fullName, testCaseId, historyId, status, parameters } = result;
  const identifying = parameters.filter(({ excluded }) => !excluded).map(({ name, value }) => `${name}=${value}`);
  const others = [...labels(result, "_fallbackTestCaseId"), ...labels(result, "ALLURE_ID")];
  return [fullName, identifying.join(", "), testCaseId, historyId, others.join(", "), status].join(" | ");
};

const describeItem = (kind: string, item: StepResult): string[] => [
  `${kind} ${item.name}: ${item.status}`,
  ...(item.parameters ?? []).map(({ name, value }) => `parameter of ${item.name}: ${name}=${value}`),
  ...item.attachments.map(({ name, type }) => `attachment ${name}: ${type}`),
  ...(item.steps ?? []).flatMap((step) => describeItem("step", step)),
];

const describeContent = (run: SampleRun, result: TestResult) => [
  ...describeItem("test", result),
  ...Object.values(run.fixtures(result)).flatMap((each) => each.flatMap((item) => describeItem("fixture", item))),
  ...result.labels.flatMap(({ name, value }) =>
    VOLATILE_LABELS.includes(name) || name.startsWith("_") ? [] : `label ${name}=${value}`,
  ),
  ...result.links.map(({ type, name, url }) => `link ${type} ${name}: ${url}`),
  ...[result.description, result.descriptionHtml].flatMap((text) => (text ? `description ${text}` : [])),
  ...["flaky", "muted"].filter((flag) => Reflect.get(result.statusDetails, flag)),
];

/** `tests` has to stay the same. `content` has facts by full name, to which a later build may add. */
export const summarize = (run: SampleRun) => {
  const content: Record<string, string[]> = {};
  for (const result of run.results.toSorted((a, b) => (a.fullName! < b.fullName! ? -1 : 1))) {
    const known = content[result.fullName!] ?? [];
    content[result.fullName!] = [...new Set([...known, ...describeContent(run, result)])].sort();
  }
  return { tests: run.results.map(describeIdentity).sort(), content };
};
