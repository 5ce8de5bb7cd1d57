// The tests of a class, as they are declared to a runner that an official adapter reports.
import type { Label, TestResult } from "allure-js-commons";
import { type DescribedTest, describeTest } from "../../classes/describe-test.js";
import type { ClassPlan, PlannedTest } from "../../classes/plan.js";
import { BDD_LABELS, toLabels } from "../../metadata/labels.js";
import { createResult } from "../../runtime/model.js";
import type { Scope, Session } from "../../runtime/scope.js";
import { applyMetadata, openTest, type TestScope } from "../../runtime/tests.js";
import { createScrub, Secrets } from "../../values/secrets.js";
import { scrubResult } from "../../results/scrub.js";
import { getGuestSettings } from "./settings.js";

/** A test of a class. Its title is unique in the class, since a host derives the test's identity from it. */
export interface HostedTest extends DescribedTest {
  plan: ClassPlan;
  planned: PlannedTest;
}

/** Describes each test of a class. Of those that would share a title, the second gets ` #2`, and so on. */
export const describeHostedTests = (plan: ClassPlan, toTitle: (title: string) => string = String): HostedTest[] => {
  const titles = new Set<string>();
  return plan.tests.map((planned) => {
    const described = describeTest(planned, getGuestSettings());
    const wanted = toTitle(described.title);
    let title = wanted;
    for (let number = 2; titles.has(title); number++) title = `${wanted} #${number}`;
    titles.add(title);
    return { ...described, title, plan, planned };
  });
};

/** The value of `AllureId`. */
export const idOf = ({ planned }: HostedTest): string | undefined =>
  planned.metadata.labels.find(({ name }) => name === "ALLURE_ID")?.value;

/** Why the test does not run, if it has a reason. */
export const skipReasonOf = ({ planned: { mode, skipReason } }: HostedTest): string | undefined =>
  mode === "todo" ? (skipReason ?? "To do") : skipReason;

/** The labels that `defaultBddHierarchy` gives a test that has none of that hierarchy. */
export const defaultBddLabels = ({ plan }: HostedTest, { labels, name }: TestResult): Label[] =>
  getGuestSettings().defaultBddHierarchy && !labels.some((label) => BDD_LABELS.includes(label.name))
    ? [...toLabels("feature", plan.suiteName), ...toLabels("story", name)]
    : [];

const createClassResult = ({ name, planned, parameters }: HostedTest): TestResult => {
  const result = createResult(name);
  applyMetadata(result, planned.metadata);
  result.parameters.push(...parameters);
  return result;
};

/** All that is known of a test before it runs, without its row's secrets. */
export const staticResultOf = (test: HostedTest): TestResult => {
  const [result, secrets] = [createClassResult(test), new Secrets()];
  for (const secret of test.secrets) secrets.add(secret);
  scrubResult(result, createScrub(secrets) ?? String);
  result.labels.push(...defaultBddLabels(test, result));
  return result;
};

/** Starts to record an attempt: of a class's test, or of a plain one, of which nothing is known. */
export const openAttempt = (session: Session, parent: Scope, test?: HostedTest): TestScope => {
  const scope = openTest(session, parent, test ? createClassResult(test) : createResult(""));
  for (const secret of test?.secrets ?? []) scope.addSecret(secret);
  return scope;
};
