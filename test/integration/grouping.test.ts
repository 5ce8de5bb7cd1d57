// The harness's check of agreement: that it groups results as the real tools do, and that it can fail.
import fc from "fast-check";
import { expect, test } from "vitest";
import { findDisagreements } from "../harness/agreement.js";
import { generateReport, needs, openSample, SampleRun, shownTests } from "../harness/index.js";
import { readSummary } from "../harness/summaries.js";

/** A folder with these results, each of which starts after the one before it. */
const folderOf = (results) => {
  const project = openSample("sdk-script");
  results.forEach((result, index) => {
    const whole = { uuid: `u${index}`, name: `r${index}`, start: 1000 + index, stop: 2000, labels: [], parameters: [] };
    project.write(`allure-results/u${index}-result.json`, JSON.stringify({ ...whole, ...result }));
  });
  return project.path("allure-results");
};

const expectSameGrouping = async (version: 2 | 3) => {
  const parameter = (name) =>
    fc.record({
      name: fc.constant(name),
      value: fc.constantFrom("1", "2"),
      excluded: fc.boolean(),
      mode: fc.constantFrom("default", "hidden", "masked"),
    });
  const result = fc.record({
    status: fc.constantFrom("passed", "failed", "broken", "skipped"),
    fullName: fc.constantFrom("a#x", "a#y"),
    testCaseId: fc.constantFrom("x", "y", undefined),
    historyId: fc.nat(40).map(String),
    labels: fc.subarray([{ name: "ALLURE_ID", value: "7" }]),
    parameters: fc.tuple(parameter("a"), parameter("b")).chain((both) => fc.shuffledSubarray(both)),
  });
  const { results, resultsDir } = new SampleRun(folderOf(fc.sample(result, { seed: 15, numRuns: 120 })));
  const { tests } = await generateReport(version, resultsDir);
  const names = (list) => list.map(({ name }) => name).sort();
  expect(names(shownTests(version, results))).toEqual(names(tests));
  expect(tests.length).toBeGreaterThan(20);
  expect(tests.length).toBeLessThan(60);
};

test("results are grouped into the tests that Allure 3 shows", () => expectSameGrouping(3));
test("results are grouped into the tests that Allure 2 shows", needs("java"), () => expectSameGrouping(2));

test("a failure that shows as a retry is a disagreement, in the version that shows it so", () => {
  const labels = [{ name: "ALLURE_ID", value: "7" }];
  const folder = folderOf(["failed", "passed"].map((status) => ({ status, labels, testCaseId: status })));
  expect(findDisagreements(new SampleRun(folder, { exitCode: 1, output: " Tests  1 failed | 1 passed (2)" }))).toEqual([
    "The run exited with 1, and Allure 3 would show no failure.",
    "The runner gives 1 passed, 1 failed, 0 skipped. Allure 3 would show 1 passed, 0 failed, 0 skipped.",
  ]);
});

test.each([
  ["Vitest", " Test Files  1 failed (1)\n      Tests  2 failed | 3 passed | 1 todo (6)"],
  ["Jest", "Test Suites: 1 failed, 1 total\nTests:       2 failed, 1 skipped, 3 passed, 6 total"],
  ["Mocha", "  3 passing (9ms)\n  1 pending\n  2 failing"],
  ["Playwright", "  2 failed\n    a.spec.ts:1:1\n  1 flaky\n  1 skipped\n  2 passed (1.0s)"],
  ["node:test", "# tests 6\n# pass 3\n# fail 1\n# cancelled 1\n# skipped 1"],
  ["Cucumber", "6 scenarios (2 failed, 1 skipped, 3 passed)\n9 steps (9 passed)"],
])("the summary of %s is read", (_runner, output) =>
  expect(readSummary(output)).toEqual({ passed: 3, failed: 2, skipped: 1 }),
);
