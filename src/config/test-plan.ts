import type { Label } from "allure-js-commons";
import { addLabel } from "../metadata/labels.js";
import { MASK, matchesMasked } from "../values/matcher.js";
import type { Settings, TestPlan } from "./options.js";
import { matchesSelection } from "./selection.js";

/** Whether a test is to run. */
export type TestFilter = (fullName: string, labels: readonly Label[]) => boolean;

/** Selects by id or by full name. A selector taken from a report has the mask where the title has a secret. */
const createPlanFilter = (plan: TestPlan | undefined): TestFilter => {
  if (!plan) return () => true;
  const [ids, selectors] = [new Set(plan.ids), new Set(plan.selectors)];
  const masked = plan.selectors.filter((selector) => selector.includes(MASK));
  return (fullName, labels) =>
    selectors.has(fullName) ||
    labels.some(({ name, value }) => name === "ALLURE_ID" && ids.has(value)) ||
    masked.some((selector) => matchesMasked(selector, fullName));
};

/** Whether `ALLURE_SELECT`, if it is set, selects a test with these static labels. The global labels count too. */
export const isInSelection = ({ selection, globalLabels }: Settings, labels: readonly Label[]): boolean => {
  if (!selection) return true;
  const all: Label[] = [];
  for (const label of [...globalLabels, ...labels]) addLabel(all, label);
  return matchesSelection(selection, all);
};

/** Selects the tests that both the test plan and `ALLURE_SELECT` have. */
export const createTestFilter = (settings: Settings): TestFilter => {
  const isInPlan = createPlanFilter(settings.testPlan);
  return (fullName, labels) => isInPlan(fullName, labels) && isInSelection(settings, labels);
};
