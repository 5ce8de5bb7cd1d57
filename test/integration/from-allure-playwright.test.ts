// What docs/from-allure-playwright.md says of each step of the move.
import type { TestResult } from "allure-js-commons";
import { expect, test } from "vitest";
import { labels, openSample, outline, parameters, readTree, type SampleRun } from "../harness/index.js";

const DEPRECATED = `import { test } from "@playwright/test";
import { allure } from "allure-playwright";
test("uses the deprecated object", async () => { await allure.epic("Shop"); await allure.step("Pay", async () => {}); });`;

const inFile = ({ results }: SampleRun, file: string) => results.find(({ fullName }) => fullName!.startsWith(file))!;

const shown = (result: TestResult) => ({
  steps: outline(result),
  parameters: Object.keys(parameters(result.steps[0]!)),
  labels: ["epic", "feature"].flatMap((name) => labels(result, name)),
  links: result.links.map(({ type, url }) => [type, url]),
});

const hasPassword = ({ resultsDir }: SampleRun) => [...readTree(resultsDir).values()].join().includes("correct horse");

test("tests keep their history and their content, lose the password, and can move to decorators", async () => {
  const project = openSample("from-allure-playwright");
  project.write("deprecated.spec.ts", DEPRECATED);
  const before = await project.run({ args: ["--config", "before.config.ts", "calls", "deprecated"] });
  expect(hasPassword(before), before.output).toBe(true);

  project.remove("allure-results");
  const after = await project.run();
  expect([after.exitCode, after.output]).toEqual([0, expect.not.stringContaining("allure-attributes:")]);
  expect(hasPassword(after)).toBe(false);
  for (const file of ["calls", "deprecated"]) {
    expect(inFile(after, file).historyId).toBe(inFile(before, file).historyId);
    expect(shown(inFile(after, file))).toEqual(shown(inFile(before, file)));
  }
  for (const file of ["calls", "decorators"]) {
    expect(shown(inFile(after, file))).toEqual({
      steps: "Log in as alice",
      parameters: ["user", "password"],
      labels: ["Login"],
      links: [["issue", "https://bugs.example.org/SHOP-17"]],
    });
  }
});
