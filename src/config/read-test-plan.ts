import { Field } from "./fields.js";
import { readJsonFile } from "./json-file.js";
import type { TestPlan } from "./options.js";
import type { Warn } from "../platform/warnings.js";

const LIMIT_IN_MEGABYTES = 64;

/** Reads a test plan. One that cannot be understood is an error, since to ignore it would run every test. */
export const readTestPlan = (path: string, warn: Warn): TestPlan | undefined => {
  const subject = `The test plan ${path} (ALLURE_TESTPLAN_PATH)`;
  const root: Field = new Field(readJsonFile(path, subject, LIMIT_IN_MEGABYTES), subject, warn);
  const { version, tests } = root.record(["version", "tests", "mutedTests"]);
  if (version && Number(version.scalar()) !== 1) version.fail('"1.0"');
  if (!tests) root.fail('an object with a list "tests"');
  const plan: TestPlan = { ids: [], selectors: [] };
  for (const test of tests.list()) {
    const { id, selector } = test.record(["id", "selector"], "allow");
    if (!id && !selector) test.fail('an object with "id" or "selector"');
    if (id) plan.ids.push(id.scalar().trim());
    if (selector) plan.selectors.push(selector.string());
  }
  if (plan.ids.length + plan.selectors.length > 0) return plan;
  warn(`${subject} lists no tests. As with Allure's own adapters, every test runs.`);
  return undefined;
};
