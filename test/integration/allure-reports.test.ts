// What Allure 3 and Allure 2 make of results.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { generateReport, needs, openSample, readTree, runAllure, runSample } from "../harness/index.js";

const COUNTS = { total: 8, passed: 5, failed: 1, broken: 1, skipped: 1 };

/** Two runs in one checkout, the second with the cache that the first filled, and a report after each. */
let project, first, second;
beforeAll(async () => {
  project = openSample("ci");
  const run = (resultsDir) => project.run({ env: { ALLURE_RESULTS_DIR: resultsDir } });
  await run("first");
  first = await generateReport(3, project.path("first"), project.folder);
  await run("second");
  second = await generateReport(3, project.path("second"), project.folder);
});

/** What several tests share, and the first of them makes. */
const once = <Value>(make: () => Promise<Value>) => {
  let made: Promise<Value> | undefined;
  return () => (made ??= make());
};

const firstInAllure2 = once(() => generateReport(2, project.path("first")));

const quickRetries = once(async () => {
  const quick = openSample("ci");
  quick.write(
    "quick.test.ts",
    `import { test } from "vitest";
    for (let n = 0; n < 100; n++) {
      let attempts = 0;
      test("test " + n, { retry: 2 }, () => { if (++attempts < 3) throw "not yet"; });
    }`,
  );
  return (await quick.run({ args: ["quick"] })).resultsDir;
});

const byName = (report, pick) => Object.fromEntries(report.tests.map((each) => [each.name, pick(each)]));

const categoriesOf = ({ raw }) => (raw.categories ?? raw.extra.categories).map(({ name }) => name);

describe.each([
  { version: 3, options: {}, environmentFile: "widgets/allure_environment.json" },
  { version: 2, options: needs("java"), environmentFile: "widgets/environment.json" },
] as const)("Allure $version", ({ version, options, environmentFile }) => {
  const firstReport = async () => (version === 3 ? first : firstInAllure2());

  test("lists a retry under its test, and rows that differ only in a masked value as two tests", options, async () => {
    const report = await firstReport();
    expect(report.counts).toEqual(COUNTS);
    const retried = report.tests.filter(({ retries }) => retries.length > 0);
    expect(retried).toMatchObject([{ name: "findsTea", status: "passed", retries: ["failed"] }]);
  });

  test("counts the last attempt, however quickly it follows", options, async () => {
    expect((await generateReport(version, await quickRetries())).counts).toEqual({ total: 100, passed: 100 });
  });

  test("shows environmentInfo", options, async () => {
    expect((await firstReport()).json(environmentFile)).toEqual([
      { name: "Release", values: ["2.4.0"] },
      { name: "Shop address", values: ["https://shop.example.org"] },
    ]);
  });
});

describe("history", () => {
  test("each test finds its earlier run, though an excluded timestamp differs", () => {
    expect(second.test("charges").parameters.started).not.toBe(first.test("charges").parameters.started);
    expect(second.tests.map(({ history }) => history)).toEqual(first.tests.map(({ status }) => [status]));
    expect(second.test("reads prices").raw.transition).toBe("fixed");
  });

  test("Allure 2 finds it too, in the history folder of its last report", needs("java"), async () => {
    const last = await firstInAllure2();
    cpSync(project.path("second"), project.path("second-with-history"), { recursive: true });
    cpSync(join(last.folder, "history"), project.path("second-with-history/history"), { recursive: true });
    const { tests } = await generateReport(2, project.path("second-with-history"));
    expect(tests.map(({ history }) => history)).toEqual(last.tests.map(({ status }) => [status]));
  });

  test("a suite that moves from allure-vitest keeps its history", async () => {
    const suite = openSample("allure-vitest-suite");
    suite.write("allurerc.mjs", 'export default { historyPath: "./history.jsonl" };');
    const reportOf = async (args) => {
      suite.remove("allure-results");
      return generateReport(3, (await suite.run({ args })).resultsDir, suite.folder);
    };
    const [theirs, ours] = [await reportOf(["--config", "allure-vitest.config.ts"]), await reportOf([])];
    expect(theirs.tests).toHaveLength(9);
    expect(ours.tests.map(({ history }) => history)).toEqual(theirs.tests.map(({ status }) => [status]));
  });
});

describe("environments", () => {
  const environments = (report) => byName(report, ({ raw }) => raw.environment);

  test("matchers see the labels of decorators and of globalLabels", () => {
    expect(environments(first)).toMatchObject({ findsTea: "browser", charges: "staging", "reads prices": "staging" });
  });

  test("one test in two environments, by ALLURE_LABEL_*, is no retry", async () => {
    await project.run({
      args: ["payments"],
      env: { ALLURE_LABEL_stage: "production", ALLURE_RESULTS_DIR: "production" },
    });
    const { tests } = await generateReport(3, [project.path("first"), project.path("production")], project.folder);
    const charges = tests.filter(({ name }) => name === "charges");
    expect(charges.map(({ raw, retries }) => [raw.environment, retries]).sort()).toEqual([
      ["production", []],
      ["staging", []],
    ]);
  });

  test("Allure 2 takes categories from the results", needs("java"), async () => {
    expect(categoriesOf((await firstInAllure2()).test("reads prices"))).toEqual(["Cold caches"]);
  });

  test("Allure 3 takes categories only from its own config", async () => {
    const withoutConfig = await generateReport(3, project.path("first"));
    expect([first, withoutConfig].map((report) => categoriesOf(report.test("reads prices")))).toEqual([
      ["Cold caches"],
      ["Test errors"],
    ]);
  });
});

/** What a report shows, without the times and the ids that differ from run to run. */
const content = (report) => {
  const steps = (items) =>
    items.map(({ name, status, steps: inner = [], link }) => [name ?? link.name, status, steps(inner)]);
  const attachments = [...readTree(join(report.folder, "data/attachments")).values()];
  return {
    counts: report.counts,
    environment: report.json("widgets/allure_environment.json"),
    attachments: attachments.map((bytes) => bytes.toString("base64")).sort(),
    tests: report.tests
      .map(({ fullName, status, retries, labels, parameters: { started, ...parameters }, raw }) =>
        JSON.stringify({
          fullName,
          historyId: raw.historyId,
          status,
          retries,
          parameters,
          labels: labels.filter(({ name }) => name !== "thread"),
          steps: [raw.setup, raw.steps, raw.teardown].map(steps),
        }),
      )
      .sort(),
  };
};

describe("shards give the report of one run", () => {
  /** Runs each shard in a checkout of its own, both at once. */
  const runShards = (options?) =>
    Promise.all([1, 2].map((shard) => openSample("ci").run({ args: [`--shard=${shard}/2`], ...options })));

  test("from separate folders", async () => {
    const shards = await runShards();
    for (const { results } of shards) expect(results).not.toEqual([]);
    const folders = shards.map(({ resultsDir }) => resultsDir);
    expect(content(await generateReport(3, folders))).toEqual(content(first));
  });

  test("from one shared folder", async () => {
    await runShards({
      env: { ALLURE_RESULTS_DIR: project.path("shared") },
      disagrees: "The other shard writes there too.",
    });
    expect(content(await generateReport(3, project.path("shared")))).toEqual(content(first));
  });
});

test("results that are archived, and unpacked where the project is gone, give the same report", async () => {
  const origin = openSample("attachments");
  const { resultsDir } = await origin.run();
  const expected = content(await generateReport(3, resultsDir));
  expect(expected.attachments.length).toBeGreaterThan(5);
  execFileSync("tar", ["-czf", project.path("results.tar.gz"), "-C", resultsDir, "."]);
  await runAllure(3, ["results", "pack", "--name", "results.zip", "allure-results"], origin.folder);
  cpSync(origin.path("results.zip"), project.path("results.zip"));
  origin.remove(".");

  mkdirSync(project.path("from-tar"));
  execFileSync("tar", ["-xzf", "results.tar.gz", "-C", "from-tar"], { cwd: project.folder });
  await runAllure(3, ["results", "unpack", "--output", "from-zip", "results.zip"], project.folder);
  for (const folder of ["from-tar", "from-zip"])
    expect(content(await generateReport(3, project.path(folder)))).toEqual(expected);
});

test("Allure 2 and Allure 3 count the same tests, one for each historyId", needs("java"), async () => {
  const runs = [await runSample("plain-tests"), await runSample("test-classes"), await runSample("shop")];
  const folders = runs.map(({ resultsDir }) => resultsDir);
  const [two, three] = [await generateReport(2, folders), await generateReport(3, folders)];
  const summary = ({ tests }) =>
    tests.map(({ fullName, status, retries }) => `${fullName}: ${status} ${retries}`).sort();
  expect(three.counts.total).toBe(new Set(runs.flatMap(({ results }) => results.map((each) => each.historyId))).size);
  expect([two.counts, summary(two)]).toEqual([three.counts, summary(three)]);
});
