import { describe, expect, test } from "vitest";
import { describeSample, labels, openSample, outline, parameters, type SampleRun, when } from "../harness/index.js";

const namesIn = (run: SampleRun) => [...new Set(run.results.map(({ name }) => name))].sort();

describeSample("selection", (run, variant) => {
  const isAllurePlaywright = variant === "allure-playwright";
  const select = (ALLURE_SELECT: string, ...args: string[]) =>
    openSample("selection", variant).run({ env: { ALLURE_SELECT }, args });

  describe("a row", () => {
    const labelsOf = (name: string) =>
      ["epic", "feature", "story", "owner", "ALLURE_ID"].map((label) => labels(run.result(name), label).join());

    test("has metadata of its own, which applies after the method's and reaches no other row", () => {
      expect(labelsOf("mug costs 10")).toEqual(["Shop", "Crockery", "", "row", "12"]);
      expect(labelsOf("tea costs 8")).toEqual(["Shop", "Prices", "Food", "method", ""]);
      expect(run.result("mug costs 10").description).toBe("Of the method.\n\nOf the row.");
      expect(parameters(run.result("mug costs 10"))).toEqual({ product: "mug", price: "10" });
    });

    test("can be one value", () => expect(parameters(run.result("alone: tea"))).toEqual({ product: "tea" }));

    test("can be skipped, and keeps its metadata", () => {
      const result = run.results.find((each) => labels(each, "ALLURE_ID").includes("13"))!;
      expect([result.status, result.statusDetails.message]).toEqual(["skipped", "Not sold yet"]);
      expect(labels(result, "feature")).toEqual(["Prices"]);
    });

    test("can be retried, and is flaky if it then passes", () => {
      const attempts = run.all("cup on a second try").map(({ status, statusDetails }) => [status, statusDetails.flaky]);
      // allure-playwright has no way to be told.
      expect(attempts).toEqual([
        ["failed", undefined],
        ["passed", isAllurePlaywright ? undefined : true],
      ]);
      expect(run.result("tea costs 8").statusDetails.flaky).toBeFalsy();
    });
  });

  test("Fails makes a failure a pass, and a pass a failure", () => {
    const statuses = ["pot costs 30", "rejects", "wasFixed"].map((name) => run.result(name).status);
    expect([run.exitCode, ...statuses]).toEqual([1, "passed", "passed", "failed"]);
    expect(JSON.stringify(run.result("pot costs 30"))).toMatch(/(Expected to fail|fail): Rounded up/);
  });

  test("stepNames makes sentences of default names alone", () => {
    const result = run.result("namesItsSteps");
    expect(outline(result)).toContain("Log in as admin, Open URL, checkOut stays");
    expect(JSON.stringify([result.steps, run.fixtures(result)])).toContain('"Clear cookies"');
  });

  describe("ALLURE_SELECT", () => {
    test("runs and reports only the tests that match, and none of the others' hooks", async () => {
      const selected = await select("epic=Shop|Other, tag != slow, layer=api, story!=Food");
      expect(selected.exitCode, selected.output).toBe(0);
      expect(namesIn(selected)).toEqual(["alone: tea", "mug costs 10", "tagged"]);
      expect(run.output).toContain("The hook of Untagged ran.");
      expect(selected.output).not.toContain("The hook of Untagged ran.");
    });

    test("that is malformed fails the run", async () => {
      const refused = await select("epic");
      expect([refused.exitCode === 0, refused.results]).toEqual([false, []]);
      expect(refused.output).toContain('ALLURE_SELECT="epic" is malformed: "epic" has no = or !=.');
    });

    when(variant !== "mocha").test("is no error in a shard that has no match", async () => {
      const shard = await select("ALLURE_ID=12", "--shard", "2/2");
      expect([shard.exitCode, shard.results, shard.globals.errors], shard.output).toEqual([0, [], []]);
    });

    when(variant === "jest").test("is no error in a worker that has no match", async () => {
      const selected = await select("ALLURE_ID=12", "--maxWorkers=2", "--workerIdleMemoryLimit=2GB");
      expect([selected.exitCode, namesIn(selected)], selected.output).toEqual([0, ["mug costs 10"]]);
      expect(selected.output).not.toContain("matches no test");
    });

    test("that matches no test fails the run", async () => {
      const disagrees = variant === "mocha" ? "Mocha counts the hook that says so as a failed test." : undefined;
      const args = variant === "jest" ? ["--runInBand"] : [];
      const empty = await openSample("selection", variant).run({
        env: { ALLURE_SELECT: "epic=shop" },
        args,
        disagrees,
      });
      expect([empty.exitCode, empty.results]).toEqual([1, []]);
      expect(empty.output).toContain('ALLURE_SELECT="epic=shop" matches no test.');
      if (!isAllurePlaywright) expect(JSON.stringify(empty.globals.errors)).toContain("matches no test.");
    });
  });
});

describe("ALLURE_SELECT under allure-vitest", () => {
  const open = (plainTitle?: string) => {
    const project = openSample("beside-allure-vitest");
    if (plainTitle) project.write("plain.test.ts", `import { test } from "vitest"; test("${plainTitle}", () => {});`);
    return project;
  };

  test("fails a run with no match", async () => {
    const disagrees = "allure-vitest takes no error from the main process.";
    const run = await open().run({ env: { ALLURE_SELECT: "feature=cart" }, disagrees });
    expect([run.exitCode, run.results]).toEqual([1, []]);
    expect(run.output).toContain('ALLURE_SELECT="feature=cart" matches no test.');
    expect(run.output).not.toContain("leaves out no plain test");
  });

  test("warns of a plain test that runs without being selected", async () => {
    const run = await open("plain").run({ env: { ALLURE_SELECT: "feature=Cart" } });
    expect([run.exitCode, namesIn(run)], run.output).toEqual([0, ["addsProduct", "plain"]]);
    expect(run.output.match(/ALLURE_SELECT leaves out no plain test/g)).toHaveLength(1);
  });

  test("takes a title's tag for a match", async () => {
    const run = await open("plain @allure.label.epic:Shop").run({ env: { ALLURE_SELECT: "epic=Shop" } });
    expect([run.exitCode, namesIn(run)], run.output).toEqual([0, ["plain"]]);
    expect(run.output).not.toContain("allure-attributes:");
  });
});
