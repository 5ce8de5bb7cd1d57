// No two tests are one test to Allure, on any runner that has classes.
import { describe, expect, test } from "vitest";
import { generateHierarchies } from "../harness/hierarchies.js";
import { countsOf, labels, openSample, parameters, type SampleRun, shownTests, when } from "../harness/index.js";

const IMPORTS = `import assert from "node:assert/strict";
import { AllureId, AllureName, AllureParameter } from "allure-attributes";
import { Retry, Test, TestCase, TestClass, testContext } from "#runner";`;

const FILES = {
  "support/contract.ts": `${IMPORTS}
    export abstract class Contract {
      abstract size: number;
      @Test @AllureId(7) isEmpty() { assert.equal(this.size, 0); }
    }`,
  "tests/lists.test.ts": `${IMPORTS}
    import { Contract } from "../support/contract.js";
    @TestClass class Broken extends Contract { size = 1; }
    @TestClass class Tests extends Contract { size = 1; }
    @TestClass class Working extends Contract { size = 0; }`,
  "tests/sets.test.ts": `${IMPORTS}
    import { Contract } from "../support/contract.js";
    @TestClass class Tests extends Contract { size = 0; }`,
  "tests/own.test.ts": `${IMPORTS}
    let attempts = 0;
    @TestClass class Own {
      @Test @AllureId(8) hasItsOwn() {}

      @Test @AllureId(9) original() { assert.fail("Hidden by its copy"); }
      @Test @AllureId(9) copy() {}

      @TestCase("first-password") @TestCase("second-password")
      @AllureId(10) @AllureParameter(0, { mode: "masked" })
      logsIn(password: string) {}

      @TestCase("a", Math.random()) @AllureParameter(1, { excluded: true })
      stamped(user: string, at: number) {}

      @TestCase("a", Math.random()) @AllureParameter(1, { excluded: true }) @AllureName("Template {0} at {1}")
      inTemplate(user: string, at: number) {}

      @TestCase("a", Math.random()) @AllureParameter(1, { excluded: true })
      @AllureName((user: string, at: number) => "Function " + user + " at " + at)
      inFunction(user: string, at: number) {}

      @Test @Retry(1) recovers() {
        // Playwright starts a new process for a retry.
        const { retry = attempts++ } = testContext() as { retry?: number };
        assert.equal(retry, 1);
      }
    }`,
  ...generateHierarchies(15, 25),
};

describe.each(["vitest", "allure-vitest-with-plugin", "jest", "mocha-tspc"] as const)("on %s", (variant) => {
  let started: Promise<SampleRun> | undefined;
  /** The harness holds the counts of both versions of Allure to the runner's. */
  const runOnce = () => {
    if (started) return started;
    const project = openSample("every-runner", variant);
    project.remove("tests");
    for (const [path, content] of Object.entries(FILES)) project.write(path, content);
    return (started = project.run());
  };

  test("an inherited id gives one test for each class, also for classes of one name in two files", async () => {
    const run = await runOnce();
    const shown = shownTests(3, run.all("isEmpty")).map((each) => {
      const { class: name, file } = parameters(each);
      return `${labels(each, "ALLURE_ID")} ${file.replace(/^.*tests\/|\.test.*/g, "")} ${name}: ${each.status}`;
    });
    expect(shown.sort(), run.output).toEqual([
      "7 lists Broken: failed",
      "7 lists Tests: failed",
      "7 lists Working: passed",
      "7 sets Tests: passed",
    ]);
    expect(run.result("hasItsOwn").parameters).toEqual([]);
  });

  test("rows of one id that differ only in a secret are two tests", async () => {
    const rows = (await runOnce()).all("logsIn");
    expect(rows.map((row) => parameters(row).case).sort()).toEqual(["2", undefined]);
  });

  test("an id on two unrelated tests hides neither, and gives a warning and a global error that name both", async () => {
    const run = await runOnce();
    const both = [run.result("original"), run.result("copy")];
    expect(countsOf(shownTests(3, both))).toEqual({ passed: 1, failed: 1, skipped: 0 });
    const message = /The Allure id 9 is on two unrelated tests, .*Own.copy.* and .*Own.original/;
    expect(run.output).toMatch(message);
    const errors = run.globals.errors.map((error) => error.message!);
    expect(errors.filter((each) => /id \d+ /.test(each))).toEqual([expect.stringMatching(message)]);
  });

  test("an excluded parameter is in no title and no id", async () => {
    const run = await runOnce();
    const stamped = run.results.filter((each) => each.parameters.some(({ value }) => /^0\.\d+$/.test(value)));
    expect(stamped.map(({ name }) => name!.replace(/0\.\d+/, "N")).sort()).toEqual([
      "Function a at N",
      "Template a at N",
      "stamped",
    ]);
    for (const { fullName, status } of stamped) expect(`${fullName} ${status}`).toMatch(/^(?!.*0\.\d).* passed$/);
  });

  // allure-vitest makes one result of all attempts.
  when(variant !== "allure-vitest-with-plugin").test("a test that passes on a retry is flaky", async () => {
    const run = await runOnce();
    const marked = run.results.filter(({ statusDetails }) => Reflect.get(statusDetails, "flaky"));
    expect(marked.map(({ name, status }) => `${name}: ${status}`)).toEqual(["recovers: passed"]);
  });

  test("random hierarchies of interfaces, base classes, overrides, rows, ids and masks give distinct tests", async () => {
    const results = (await runOnce()).results.filter(({ fullName }) => fullName!.includes("random-"));
    const having = (name) => results.filter((each) => name in parameters(each)).length;
    expect(Math.min(having("class"), having("case"))).toBeGreaterThan(10);
    for (const version of [3, 2] as const) {
      const shown = shownTests(version, results);
      expect(results.filter((each) => !shown.includes(each)).map(({ fullName }) => fullName)).toEqual([]);
    }
  });
});
