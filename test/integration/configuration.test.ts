import { existsSync } from "node:fs";
import { parseEnvInfo } from "allure-js-commons/sdk/reporter";
import { describe, expect, test } from "vitest";
import { describeSample, labels, openSample, outline, when } from "../harness/index.js";
import { toolchain } from "../harness/workspace.js";

const withOptions = (options, extra = "") => {
  const project = openSample("configured");
  project.write(
    "vitest.config.ts",
    `import { allureAttributes } from "allure-attributes/vitest-plugin";\nexport default { plugins: [allureAttributes(${options})], ${extra} };`,
  );
  return project;
};

describeSample("configured", (run) => {
  test("link templates go by type in any letter case, encode the id, and leave addresses alone", () => {
    expect(run.result("linked").links.map(({ url, name }) => [url, name])).toEqual([
      ["https://bugs.example.org/A/1%20%24%26", "A/1 $&"],
      ["https://example.org/as-it-is", undefined],
      ["https://tms.example.org/7?id=7", "Seven"],
      ["https://wiki.example.org/Home", "Home"],
      ["X:1", "X:1"],
      ["X:2", "X:2"],
    ]);
  });

  test("an id with no template warns once, and names the setting", () => {
    expect(run.output.match(/Links of type "unknown" have an id but no template.* links: /g)).toHaveLength(1);
  });

  test("failExceptions replaces the default, by class, base class and linked interface, everywhere", () => {
    expect(["subclass", "linkedInterface", "assertion"].map((name) => run.result(name).status)).toEqual([
      "failed",
      "failed",
      "broken",
    ]);
    expect([outline(run.result("subclass")), outline(run.fixtures("linkedInterface").befores)]).toEqual([
      "step:failed",
      "announce, fixture:failed",
    ]);
  });

  test("the title is the host, and a test's own owner goes before the global one", () => {
    expect(["host", "os", "owner"].map((name) => labels(run.result("linked"), name))).toEqual([
      ["Nightly"],
      ["linux"],
      ["web-team"],
    ]);
    expect(labels(run.result("skipped"), "owner")).toEqual(["everyone"]);
  });

  test("text stays text in environment.properties", () => {
    expect(parseEnvInfo(run.text("environment.properties"))).toEqual({
      "#url": "https://shop.example.org/?a=$&",
      note: "two\nlines=1",
    });
  });
});

test("the environment goes before the options, and they before the file", async () => {
  const project = withOptions(
    `{ resultsDir: "from-options", title: "Options", globalLabels: { region: "options", os: "options" } }`,
  );
  const run = await project.run({
    env: { ALLURE_RESULTS_DIR: "from-env", ALLURE_LABEL_os: "env" },
    resultsDir: "from-env",
  });
  expect(["host", "region", "os"].map((name) => labels(run.result("linked"), name))).toEqual([
    ["Options"],
    ["options"],
    ["env"],
  ]);
  expect(existsSync(project.path("from-options"))).toBe(false);
});

test("listeners and templates that are functions run, with their closures", async () => {
  const run = await withOptions(`((seen) => ({
    links: { issue: { urlTemplate: (id) => "https://example.org/" + id.length } },
    listeners: [{
      beforeTestResultStart: () => seen.push("start"),
      afterStepStop: (step) => { step.name += "!"; },
      beforeTestResultStop: (result) => { if (result.name === "assertion") throw new Error("Bad listener"); },
      beforeTestResultWrite: (result) => result.labels.push({ name: "nth", value: String(seen.length) }),
    }],
  }))([])`).run();
  expect(run.results.flatMap((result) => labels(result, "nth")).sort(), run.output).toEqual([
    "1",
    "2",
    "3",
    "4",
    "5",
    "6",
    "7",
  ]);
  expect(run.result("linked").links[0].url).toBe("https://example.org/6");
  expect(outline(run.result("subclass"))).toBe("step!:failed");
  expect(run.output).toContain("The listener beforeTestResultStop threw: Error: Bad listener");
});

test("results add up over runs, unless clean is set, which removes only Allure's files", async () => {
  const project = withOptions("{ clean: Boolean(process.env.CLEAN) }");
  project.write("allure-results/executor.json", "{}");
  await project.run();
  await project.start(["vitest", "list"], { env: { CLEAN: "1" } }).exited;
  expect((await project.run()).all("linked")).toHaveLength(2);
  const cleaned = await project.run({ env: { CLEAN: "1" } });
  expect(cleaned.all("linked")).toHaveLength(1);
  expect(cleaned.files).toContain("executor.json");
});

describe("a test plan", () => {
  const runPlan = (content) => {
    const project = openSample("configured");
    project.write("plan.json", content);
    return project.run({ env: { ALLURE_TESTPLAN_PATH: "plan.json" } });
  };

  test("selects by id and by full name; other tests and their hooks do not run", async () => {
    const tests = [{ id: 1 }, { id: "2" }, { id: 3 }, { selector: "configured:configured.test.ts#plain by selector" }];
    const run = await runPlan(JSON.stringify({ version: "1.0", tests }));
    expect(run.statuses).toEqual(["by selector: passed", "by title tag: passed", "linked: passed", "skipped: skipped"]);
    expect(run.output).toContain("The plain hook ran");
    expect(run.output).not.toContain("The hook of Statuses ran");
    expect(run.exitCode).toBe(0);
  });

  test("that is broken stops the run", async () => {
    const run = await runPlan('{ "version": "1.0",\n "tests": [{ "id": 1 ');
    expect(run.output).toMatch(/plan\.json \(ALLURE_TESTPLAN_PATH\), line 2: not valid JSON/);
    expect([run.exitCode, run.results]).toEqual([1, []]);
  });
});

test("a results folder that cannot be written stops the run at the start, with its path", async () => {
  const project = withOptions(`{ resultsDir: "configured.test.ts/results" }`);
  const run = await project.run();
  expect(run.output).toContain(
    `The Allure results folder ${project.path("configured.test.ts/results")} cannot be written`,
  );
  expect(run.output).not.toContain("hook ran");
  expect(run.exitCode).toBe(1);
});

when(toolchain === "vitest3").test("a project in browser mode is told at the start which Vitest it needs", async () => {
  const project = withOptions("", `test: { browser: { enabled: true, instances: [{ browser: "chromium" }] } }`);
  expect((await project.run()).output).toContain("gets Allure results only on Vitest 4.1 or later");
});
