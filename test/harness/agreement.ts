// Whether a report agrees with the run that it came from. The harness asks this of each run.
import { existsSync } from "node:fs";
import type { TestResult } from "allure-js-commons";
import type { AllureVersion } from "./reports.js";
import type { SampleRun } from "./results.js";
import { type Counts, readSummary } from "./summaries.js";

/** A way in which a report rightly differs from its runner's summary, and by how many tests. */
export interface Difference extends Partial<Counts> {
  reason: string;
}

/** Both versions disregard `historyId`. Only Allure 3 goes by `ALLURE_ID`. */
const identityOf = (version: AllureVersion, { uuid, testCaseId, fullName, labels, parameters }: TestResult) => {
  const id = labels.find(({ name, value }) => (name === "ALLURE_ID" || name === "AS_ID") && value !== "-1")?.value;
  const telling = parameters
    .filter(({ name, excluded }) => name && !excluded)
    .sort((a, b) => a.name.localeCompare(b.name) || a.value.localeCompare(b.value))
    .map(({ name, value }) => `${name}:${value}`);
  return `${id && version === 3 ? `ALLURE_ID=${id}` : (testCaseId ?? fullName ?? uuid)}\0${telling.join(",")}`;
};

/** The results that a version of Allure shows as tests. The others are retries of these, which started earlier. */
export const shownTests = (version: AllureVersion, results: TestResult[]): TestResult[] => {
  const byStart = results.toSorted((a, b) => (a.start ?? 0) - (b.start ?? 0));
  return [...new Map(byStart.map((result) => [identityOf(version, result), result])).values()];
};

const isFailure = ({ status }: TestResult) => status === "failed" || status === "broken";

/** Broken tests count as failed, as they do for a runner. */
export const countsOf = (tests: TestResult[]): Counts => ({
  passed: tests.filter(({ status }) => status === "passed").length,
  failed: tests.filter(isFailure).length,
  skipped: tests.filter(({ status }) => status === "skipped").length,
});

const describeCounts = ({ passed, failed, skipped }: Counts) =>
  `${passed} passed, ${failed} failed, ${skipped} skipped`;

export interface Circumstances {
  differences?: Difference[];
  /** A filter left tests out. A runner counts those as skipped, and a report does not have them. */
  isNarrowed?: boolean;
}

/** Each way in which the report of a run would mislead. */
export const findDisagreements = (run: SampleRun, { differences = [], isNarrowed }: Circumstances = {}): string[] => {
  const summary = readSummary(run.output);
  // A run with no Allure set-up, or one that is refused at its start, leaves no report to mislead.
  if (!existsSync(run.resultsDir) || (!summary && run.results.length === 0)) return [];
  return ([3, 2] as const).flatMap((version) => {
    const shown = countsOf(shownTests(version, run.results));
    const problems: string[] = [];
    if (run.exitCode && shown.failed + run.globals.errors.length === 0) {
      problems.push(`The run exited with ${run.exitCode}, and Allure ${version} would show no failure.`);
    }
    if (!summary) return problems;
    const wanted = { ...summary };
    for (const key of ["passed", "failed", "skipped"] as const) {
      for (const difference of differences) wanted[key] += difference[key] ?? 0;
    }
    if (isNarrowed) wanted.skipped = Math.min(wanted.skipped, shown.skipped);
    if (describeCounts(shown) !== describeCounts(wanted)) {
      problems.push(
        `The runner gives ${describeCounts(wanted)}. Allure ${version} would show ${describeCounts(shown)}.`,
      );
    }
    return problems;
  });
};

const FILTER = /^(-t|-g|--f?grep|--testNamePattern|--tags-?[fF]ilter|--bail)\b|:\d+$/;

const ONLY = /\.only\b|@Only\b|\bonly: true/;

/** What a run was made of. */
export interface RunSetup {
  /** For messages. */
  name: string;
  sources: (string | Buffer)[];
  differences?: Difference[];
  args?: string[];
  env?: Record<string, string>;
  disagrees?: string;
  isEdited?: boolean;
}

/** Throws if the report of a run would mislead. */
export const checkAgreement = (run: SampleRun, setup: RunSetup) => {
  const { name, sources, differences, args = [], env = {}, disagrees, isEdited } = setup;
  const isNarrowed =
    args.some((arg) => FILTER.test(arg)) ||
    ["ALLURE_TESTPLAN_PATH", "ALLURE_SELECT"].some((variable) => variable in env) ||
    sources.some((source) => ONLY.test(source.toString()));
  const problems = findDisagreements(run, { isNarrowed, differences });
  if (disagrees || problems.length === 0) return;
  // A run of a part of the sample, or of an edited copy, may lack the tests that differ.
  if ((args.length > 0 || isNarrowed || isEdited) && findDisagreements(run, { isNarrowed }).length === 0) return;
  const remedy = "If that is right, say why: see test/harness/README.md.";
  throw new Error([`The report of ${name} disagrees with its run.`, ...problems, remedy, run.output].join("\n"));
};
