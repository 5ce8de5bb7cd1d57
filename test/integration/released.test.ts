// The two promises to users of 0.1.0: their programs keep working, and their tests keep their ids.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { toJson } from "../harness/generate.js";
import { labels, openSample, readTree, type SampleRun } from "../harness/index.js";
import { readRecord, RECORDS, summarize } from "../released/records.js";

/** Compares a run with the one that the release gave. test/released/README.md says how that was recorded. */
const expectAsReleased = (name: string, run: SampleRun) => {
  const { tests, content } = summarize(run);
  if (process.env.RECORD_RELEASE) writeFileSync(join(RECORDS, `${name}.json`), toJson({ tests, content }));
  const released = readRecord(name);
  expect(tests, run.output).toEqual(released.tests);
  const lost = Object.entries<string[]>(released.content).flatMap(([test, facts]) =>
    facts.filter((fact) => !content[test]?.includes(fact)).map((fact) => `${test}: ${fact}`),
  );
  expect(lost).toEqual([]);
  expect(run.output).not.toContain("allure-attributes:");
};

const SECRETS = { SHOP_PASSWORD: "secret-from-the-environment" };

test.each([
  ["vitest", "vitest"],
  ["vitest-legacy", "vitest"],
  ["sdk", "sdk"],
  ["allure-vitest", "allure-vitest"],
  ["playwright", "playwright"],
  ["jest", "jest"],
  ["mocha", "mocha"],
] as const)("the project gives its released ids and content on %s", async (variant, record) => {
  const run = await openSample("released", variant).run({ env: SECRETS });
  expectAsReleased(record, run);
  const ours = [...readTree(run.resultsDir)].filter(([path]) => /-(result|container)\.json$/.test(path));
  expect(ours.join().match(/secret-[\w-]+/g)).toBeNull();
});

test("the options and the file both apply", async () => {
  const project = openSample("released", "vitest");
  project.write("allure-results/00000000-0000-4000-8000-000000000000-result.json", '{ "name": "stale" }');
  const run = await project.run({ args: ["vitest/shared"] });
  expect(run.results.map((result) => labels(result, "host"))).toEqual([["From the options"], ["From the options"]]);
  expect(run.text("environment.properties").trim().split("\n").sort()).toEqual([
    "build=7",
    "headless=true",
    "stand=staging",
  ]);
  expect(JSON.parse(run.text("categories.json"))).toMatchObject([{ name: "Crashes", traceRegex: "TypeError" }]);
});

test("each environment variable applies, with a file in the other spelling", async () => {
  const run = await openSample("released", "vitest").run({
    args: ["--config", "config/no-options.config.ts"],
    resultsDir: "elsewhere",
    env: {
      ALLURE_CONFIG: "config/other.jsonc",
      ALLURE_RESULTS_DIR: "elsewhere",
      ALLURE_LABEL_tier: "silver",
      ALLURE_HOST_NAME: "From the environment",
      ALLURE_TESTPLAN_PATH: "config/plan.json",
    },
  });
  expectAsReleased("environment", run);
  expect(labels(run.result("Has labels"), "host")).toEqual(["From the environment"]);
});

test.each(["vitest", "vitest-legacy"] as const)("the project compiles (%s)", async (variant) => {
  const exit = await openSample("released", variant).start(["tsc", "--project", "tsconfig.all.json"]).exited;
  expect(exit).toEqual({ exitCode: 0, output: "" });
});
