import type { FullConfig, Suite, TestCase } from "@playwright/test/reporter";
import type { Settings } from "../../../config/options.js";
import { describeEmptySelection } from "../../../config/selection.js";
import { DeclaredTests } from "./declared-tests.js";

type Exclude = (test: TestCase) => void;

/**
 * Leaves out the tests that the test plan or `ALLURE_SELECT` does not have, and throws if the latter leaves none.
 * A set-up or tear-down project always runs in full.
 */
export const selectTests = (
  root: Suite,
  tests: DeclaredTests,
  { shard }: FullConfig,
  { testPlan, selection }: Settings,
  exclude: Exclude,
): void => {
  if (!testPlan && !selection) return;
  const projects = root.suites.flatMap((suite) => suite.project() ?? []);
  const needed = new Set(projects.flatMap(({ dependencies, teardown }) => [...dependencies, teardown]));
  const isSelected = tests.createFilter();
  const candidates = root.allTests().filter((test) => !needed.has(test.parent.project()?.name));
  const others = candidates.filter((test) => !isSelected(test));
  for (const test of others) exclude(test);
  if (selection && !shard && others.length > 0 && others.length === candidates.length)
    throw new Error(describeEmptySelection(selection, testPlan !== undefined));
};

/** The same where allure-playwright writes the results, and applies the test plan itself. */
export const selectBesideAdapter = (root: Suite, config: FullConfig, given: Settings, exclude: Exclude): void => {
  const settings = { ...given, testPlan: undefined };
  if (settings.selection) selectTests(root, new DeclaredTests(config, settings), config, settings, exclude);
};
