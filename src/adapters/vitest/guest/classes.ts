// Test classes where allure-vitest writes the results.
import type { RunnerTestCase, RunnerTestSuite, SuiteCollector } from "vitest";
import type { ClassPlan, PlannedTest } from "../../../classes/plan.js";
import { describeHostedTests } from "../../guest/hosted-tests.js";
import { getGuestSettings } from "../../guest/settings.js";
import { idTagOf, isInTestPlan, isSelected } from "../../guest/test-plan.js";
import { SELECTED_KEY } from "../protocol.js";
import { declareToAllureVitest } from "./host.js";

const suitePath = (suite: RunnerTestSuite | undefined): string[] =>
  suite?.name ? [...suitePath(suite.suite), suite.name] : [];

/** Declares the tests of a class in its suite, and gives each what the host is to know of it. */
export const declareVitestClass = (
  plan: ClassPlan,
  suite: SuiteCollector,
  file: string,
  declare: (title: string, planned: PlannedTest) => void,
): void => {
  for (const test of describeHostedTests(plan, String, { file })) {
    declare(test.title + idTagOf(test), test.planned);
    const task = suite.tasks.at(-1) as RunnerTestCase;
    const isToRun = isInTestPlan(test, file, suitePath(suite.suite)) && isSelected(test);
    if (getGuestSettings().selection) Object.assign(task.meta, { [SELECTED_KEY]: isToRun });
    if (isToRun) declareToAllureVitest(task, test);
    else task.mode = "skip";
  }
};
