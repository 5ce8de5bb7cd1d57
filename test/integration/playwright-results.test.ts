import { existsSync } from "node:fs";
import type { TestResult } from "allure-js-commons";
import { beforeAll, describe, expect, test } from "vitest";
import { labels, openSample, outline, parameters, type Project, type SampleRun } from "../harness/index.js";

const open = () => openSample("playwright-results");

const withConfig = (config: object, options: object = {}) => ({
  CONFIG: JSON.stringify(config),
  OPTIONS: JSON.stringify(options),
});

const attached = (item: { attachments: { name: string }[] }) => item.attachments.map(({ name }) => name);

describe("one run", () => {
  let project: Project;
  let run: SampleRun;
  beforeAll(async () => {
    project = open();
    const options = { environmentInfo: { shop: "test" }, globalLabels: { os: "any" }, title: "Nightly" };
    run = await project.run({ env: withConfig({ globalSetup: "./support/global-setup.ts" }, options) });
  });

  test("hooks and fixtures are fixtures, and a suite's are those of each of its tests", () => {
    for (const name of ["first", "second"]) {
      const { befores, afters } = run.fixtures(name);
      expect(
        outline(befores)
          .split(/, (?![^(]*\))/)
          .sort(),
      ).toEqual([
        'Fixture "cart"(Open the cart)',
        "Start the shop(Seed)",
        'beforeEach hook(Add bag(Expect "toBeGreaterThan"))',
      ]);
      expect(afters.map((each) => each.name).sort()).toEqual(['Fixture "cart"', "Stop the shop", "afterEach hook"]);
      expect(afters.flatMap(attached)).toEqual(["cart"]);
      expect(labels(run.result(name), "feature"), "from the before-all hook").toEqual(["Hooks"]);
    }
    expect(labels(run.result("renamed"), "feature")).toEqual([]);
    expect(parameters(run.result("first").steps[0]!)).toEqual({ product: "tea", count: "2", note: "******" });
  });

  test("our steps and Playwright's nest in each other, also side by side", () => {
    const pay = (sum: number) => `Pay ${sum}(Confirm ${sum}(Add receipt(Expect "toBeGreaterThan")))`;
    expect(outline(run.result("nests steps that run side by side"))).toBe(`${pay(1)}, ${pay(20)}, Later:skipped`);
  });

  test("attachments and output arrive in their steps", () => {
    const result = run.result("attaches each thing in its step");
    const texts = (item: TestResult["steps"][number]) =>
      Object.fromEntries(item.attachments.map((each) => [each.name, run.text(each)]));
    expect(result.steps.map(texts)).toEqual([
      { "by Playwright": "one", large: "x".repeat(20_000), stderr: "in our step\n" },
      { "by us": expect.stringMatching(/"two": ?2/), "by the step": "three" },
      { Export: "a,b\n1,2\n" },
    ]);
    expect(texts(result)).toEqual({
      log: "four",
      stdout: "before any step\n",
      stderr: expect.stringContaining("in our step"),
    });
    expect(result.links).toMatchObject([{ type: "tms", url: "https://tms.example.org/3" }]);
  });

  test("images that differ make a diff", () => {
    const [step] = run.result("compares images").steps;
    const diff = step!.attachments.find(({ type }) => type === "application/vnd.allure.image.diff")!;
    const image = expect.stringMatching(/^data:image\/png;base64,iVBOR/);
    expect(JSON.parse(run.text(diff))).toEqual({ name: "dot", expected: image, actual: image, diff: image });
  });

  test("a label that is set at run time replaces the declared one, and a suite label the defaults", () => {
    const result = run.result("renamed");
    const names = ["owner", "parentSuite", "suite", "os", "host"];
    expect(names.map((name) => labels(result, name))).toEqual([["second"], [], ["Own"], ["any"], ["Nightly"]]);
    expect(result.fullName).toBe("steps.spec.ts › replaces labels");
    expect(run.text("environment.properties")).toContain("shop=test");
  });

  test.each([
    ["throws", "broken", "Around:broken(Open:broken(Unlock:broken))", "no key"],
    ["fails softly", "failed", 'Check:failed(Expect "soft toBe":failed), Go on', 'Expected: "mug"'],
    ["times out", "broken", "Wait:broken", "Test timeout of 300ms exceeded"],
    ["is expected to fail", "passed", 'Expect "toBe":failed', "Expected: 2"],
    ["skips itself", "skipped", "Look:skipped", "Closed today"],
    ["kills its worker", "broken", "Before the end, The end:broken", "worker process exited unexpectedly"],
    ["is first", "broken", "", "no database"],
    ["is second", "skipped", "", "It did not run"],
  ])("a test that %s is %s", (name, status, steps, message) => {
    const result = run.result(name);
    expect([result.status, outline(result)]).toEqual([status, steps]);
    expect(result.statusDetails.message).toContain(message);
  });

  test("an error has its source and what was compared, and none of our frames", () => {
    expect(run.result("fails softly").statusDetails).toMatchObject({ expected: "mug", actual: "tea" });
    expect(run.result("throws").statusDetails.trace).toMatch(/> +\d+ \| +throw new TypeError.*at Till\.unlock/s);
    expect(run.output).toMatch(/at Till\.unlock .*\n +at Till\.open .*\n +at .*failures\.spec\.ts/);
    expect(run.output + JSON.stringify(run.results)).not.toMatch(/at .*allure-attributes[\\/]dist/);
  });

  test("what happens outside tests belongs to the run", () => {
    expect(run.globals.errors).toMatchObject([{ status: "broken", message: "Error: The shop did not stop: ******" }]);
    expect(attached(run.globals).sort()).toEqual(["for the run", "seed"]);
    expect(run.output + JSON.stringify(run.globals)).not.toContain("admin-key-9");
  });

  test("a class test is known by its class and its method, and its hooks are fixtures", () => {
    const result = run.result("usesItsOptions");
    expect([result.status, result.fullName]).toEqual(["passed", "classes.spec.ts › PriceTests › usesItsOptions"]);
    expect([labels(result, "subSuite"), labels(result, "ALLURE_ID")]).toEqual([["Prices"], ["7"]]);
    const { befores, afters } = run.fixtures(result);
    expect(outline(befores)).toBe("loadRates, openList(Sort)");
    expect(afters.map(({ name }) => name)).toEqual(expect.arrayContaining(["closeList", "dropRates"]));
    const [one, another] = run.all("hasTwins");
    expect(one!.testCaseId).toBe(another!.testCaseId);
    expect(parameters(another!)).toEqual({ Project: "desktop", password: "******", case: "2" });
  });

  test("an excluded parameter is in no title, and shows the value that the test got", () => {
    const result = run.result("excludes");
    expect(result.parameters.at(-1)).toEqual({ name: "time", value: run.text(result.attachments[0]!), excluded: true });
    expect(run.output).toMatch(/› excludes\(a\) .*\n.*› Named b at \{time\} /);
    expect(run.statuses).toContainEqual(expect.stringMatching(/^Named b at [\d.e-]+: passed$/));
  });

  test("a skipped class test keeps all that its decorators say", () => {
    const result = run.result("isSkipped");
    expect(result.statusDetails).toEqual({ message: "Not sold yet", flaky: true, muted: true });
    expect(result.links).toEqual([{ url: "https://example.org/spec", name: "Spec" }]);
    expect(parameters(result).count).toBe("3");
  });

  test("a class can be serial and slow, and only the test that failed before is flaky", () => {
    const attempts = (name: string) =>
      run.all(name).map(({ status, statusDetails }) => `${status}${statusDetails.flaky ? ", flaky" : ""}`);
    expect(["isSlow", "fillsCart", "paysAtSecondTry", "getsReceipt"].map(attempts)).toEqual([
      ["passed"],
      ["passed", "passed"],
      ["failed", "passed, flaky"],
      ["skipped", "passed"],
    ]);
    expect(new Set(run.all("paysAtSecondTry").map(({ historyId }) => historyId)).size).toBe(1);
  });

  test("the other reporters get nothing that is only ours", () => {
    expect(project.read("report.json")).not.toContain("_allure-attributes");
  });
});

test("a plain test has the ids, labels, links and parameters that allure-playwright gives it", async () => {
  const project = open();
  const config = { repeatEach: 2, tag: "@nightly" };
  const reporter = [["list"], ["allure-playwright", { resultsDir: "theirs" }]];
  const env = { ...withConfig({ ...config, reporter }), PLAIN: "1" };
  const theirs = await project.run({ args: ["plain"], env, resultsDir: "theirs" });
  const ours = await project.run({ args: ["plain"], env: withConfig(config) });
  const view = ({ results }: SampleRun) =>
    results
      .map(({ name, fullName, testCaseId, historyId, titlePath, status, description, ...result }) => ({
        identity: { name, fullName, testCaseId, titlePath, status, description },
        historyId,
        labels: result.labels.map(({ name, value }) => `${name}=${value.replace(/^pid-\d+/, "")}`).sort(),
        links: result.links.map(({ type, url }) => [type, url]),
        parameters: result.parameters.map(({ name, value, excluded }) => `${name}=${excluded ? "" : value}`).sort(),
      }))
      .sort((a, b) => a.historyId!.localeCompare(b.historyId!));
  expect(theirs.results).toHaveLength(12);
  expect(view(ours)).toEqual(view(theirs));
  expect(outline(ours.all("has annotations")[0]!)).toBe("risk: high");
  expect(outline(ours.all("uses allure-js-commons")[0]!)).toBe("Outer(note)");
});

test("results are written under --reporter, and shards' blobs merge into the same ones", async () => {
  const project = open();
  const env = withConfig({ testMatch: ["plain.spec.ts", "classes.spec.ts"] });
  for (const shard of [1, 2]) {
    const command = ["playwright", "test", "--grep-invert=Checkout", "--reporter=blob", `--shard=${shard}/2`];
    await project.start(command, {
      env: { ...env, PLAYWRIGHT_BLOB_OUTPUT_FILE: `blobs/${shard}.zip`, PWTEST_BLOB_DO_NOT_REMOVE: "1" },
    }).exited;
  }
  const ofShards = project.results();
  expect(ofShards.results).toHaveLength(13);
  const merge = (more: object) =>
    project.start(["playwright", "merge-reports", "--config=playwright.config.ts", "blobs"], {
      env: { ...env, ...more },
    }).exited;
  const { output } = await merge({ ALLURE_RESULTS_DIR: "merged" });
  const view = (run: SampleRun) =>
    run.results
      .map((result) => ({
        ...result,
        labels: result.labels.filter(({ name }) => name !== "thread"),
        attachments: result.attachments.map((each) => run.text(each)),
        steps: outline(result),
        fixtures: outline(run.fixtures(result).befores),
      }))
      .sort((a, b) => a.uuid.localeCompare(b.uuid));
  expect(view(project.results("merged")), output).toEqual(view(ofShards));
});

test("a test plan selects by id and by full name, and detail hides hooks and actions but not assertions", async () => {
  const project = open();
  const selectors = ["steps.spec.ts › with hooks › first", "nested/plain.spec.ts#Cart has annotations"];
  const tests = [{ id: 7 }, { id: "12" }, ...selectors.map((selector) => ({ selector }))];
  project.write("plan.json", JSON.stringify({ version: "1.0", tests }));
  project.write("allureConfig.json", JSON.stringify({ directory: "out", suiteTitle: false }));
  const env = { ...withConfig({}, { detail: false, reportMatchers: true }), ALLURE_TESTPLAN_PATH: "plan.json" };
  const run = await project.run({ env, resultsDir: "out" });
  expect(run.results.map(({ name }) => name).sort()).toEqual([
    "adds up @fast",
    "first",
    "has annotations",
    "usesItsOptions",
  ]);
  expect(outline(run.result("first"))).toBe('Add tea(Expect "toBeGreaterThan")');
  expect(run.fixtures("first").afters).toEqual([]);
  expect(attached(run.result("first")), "that of a hidden fixture").toEqual(["cart"]);
  expect(labels(run.result("first"), "suite")).toEqual([]);
});

test("--list writes nothing, and removes nothing", async () => {
  const project = open();
  project.write("kept/1-result.json", "{}");
  const env = withConfig({}, { clean: true, resultsDir: "kept", environmentInfo: { a: 1 } });
  const { output } = await project.start(["playwright", "test", "--list", "plain"], { env }).exited;
  expect(output).toContain("Total: 6 tests");
  expect(project.results("kept").files).toEqual(["1-result.json"]);
  expect(existsSync(project.path("allure-results"))).toBe(false);
});

test("a reporter that fails a run whose tests pass, after ours has ended, gives a global error", async () => {
  const project = open();
  project.write("gate.cjs", 'module.exports = class { onEnd() { return { status: "failed" }; } };');
  project.write("faulty.cjs", 'module.exports = class { onEnd() { throw new Error("No upload"); } };');
  const reporter = [["list"], ["./gate.cjs"], ["./faulty.cjs"]];
  const run = await project.run({ args: ["plain", "--grep=is at the top"], env: withConfig({ reporter }) });
  expect([run.exitCode, run.statuses]).toEqual([1, ["is at the top: passed"]]);
  expect(run.globals.errors.map(({ message }) => message)).toEqual([
    "Error: No upload",
    "The run ended as failed, as a reporter says so.",
  ]);
});

test("tests that are never started, after --max-failures, are skipped", async () => {
  const run = await open().run({ args: ["failures", "--max-failures=1"] });
  expect(run.results.map(({ status }) => status).sort()).toEqual(["broken", ...Array(7).fill("skipped")]);
});

test.each([
  ["a wrong option", { detail: "no" }, /detail.*true or false/],
  [
    "a results folder that cannot be written",
    { resultsDir: "package.json/results" },
    /results folder .* cannot be written/,
  ],
])("%s stops the run before any test", async (_name, options, message) => {
  const { output, exitCode } = await open().start(["playwright", "test"], { env: withConfig({}, options) }).exited;
  expect([exitCode, output]).toEqual([1, expect.stringMatching(message)]);
  expect(output).not.toContain("passed");
});
