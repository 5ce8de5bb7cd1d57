import type { Label } from "allure-js-commons";
import { MASK, matchesMasked } from "../values/matcher.js";
import type { TestPlan } from "./options.js";

/** Whether a test is to run. */
export type TestFilter = (fullName: string, labels: readonly Label[]) => boolean;

/** Selects by id or by full name. A selector taken from a report has the mask where the title has a secret. */
export const createTestFilter = (plan: TestPlan | undefined): TestFilter => {
  if (!plan) return () => true;
  const [ids, selectors] = [new Set(plan.ids), new Set(plan.selectors)];
  const masked = plan.selectors.filter((selector) => selector.includes(MASK));
  return (fullName, labels) =>
    selectors.has(fullName) ||
    labels.some(({ name, value }) => name === "ALLURE_ID" && ids.has(value)) ||
    masked.some((selector) => matchesMasked(selector, fullName));
};
