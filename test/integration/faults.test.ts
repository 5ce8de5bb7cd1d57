import { existsSync, readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { describeSample, labels, openSample, outline, parameters, until } from "../harness/index.js";

describeSample("faults", (run) => {
  const summary = (name) => {
    const result = run.result(name);
    const { befores, afters } = run.fixtures(result);
    return [result.status, result.statusDetails.message, outline(befores), outline(afters), ...labels(result, "tag")];
  };

  test("a failing constructor shows in a fixture and in the test, which keeps its labels", () => {
    expect(summary("afterConstructor")).toEqual([
      "broken",
      "No database",
      "FailingConstructor.constructor:broken",
      "stop",
      "kept",
    ]);
    expect(run.fixtures("afterConstructor").befores[0].statusDetails.message).toBe("No database");
  });

  test("a failing before-all hook breaks each test that was to run, and after hooks still run", () => {
    for (const name of ["afterBeforeAll", "alsoAfterBeforeAll"])
      expect(summary(name)).toEqual(["broken", "Port in use", "start:broken", "stop", "kept"]);
    expect(run.result("skippedAnyway").status).toBe("skipped");
    expect(summary("plain after before-all")).toEqual(["broken", "Plain port in use", "beforeAll:broken", "", "kept"]);
  });

  test("a failing or hanging before-each hook fails its test, and after hooks still run", () => {
    expect(summary("afterBeforeEach")).toEqual([
      "failed",
      expect.stringContaining("login page"),
      "open:failed",
      "close, stop",
      "kept",
    ]);
    expect(summary("afterTimeout")).toEqual([
      "broken",
      expect.stringContaining("timed out"),
      "wait:broken(hang:broken)",
      "close, stop",
      "kept",
    ]);
    expect(summary("plain after before-each")).toEqual([
      "broken",
      "Plain page is gone",
      "beforeEach:broken",
      "afterEach",
    ]);
  });

  test("a failing after hook hides neither the test's own error nor the other hooks", () => {
    const afters = "cleanUp:broken, close, dropSchema:broken, stop";
    expect(summary("ownError")).toEqual([
      "failed",
      expect.stringMatching(/^own error.*\n\nCannot clean up$/),
      "",
      afters,
      "kept",
    ]);
    expect(summary("otherwiseFine")).toEqual(["broken", "Cannot clean up", "", afters, "kept"]);
  });

  test("a step that outlives its test is closed as broken, and leaks into no other test or attempt", () => {
    expect(outline(run.result("missing await"))).toBe("not awaited:broken");
    expect(run.all("times out once").map(outline)).toEqual(["too slow:broken", "second attempt"]);
    expect(outline(run.result("next test"))).toBe("own step");
    expect(run.files.filter((file) => run.text(file).includes("leaked") || file.includes("attachment"))).toEqual([]);
  });

  test("code that a before-all hook left running reports to the test that calls it", () => {
    expect(outline(run.result("calls a server started in a hook"))).toBe("handled by the server");
  });

  test("a worker that exits or crashes breaks that test, and the earlier ones are kept", () => {
    expect(["beforeTheCrash", "exits"].map((name) => run.result(name).status)).toEqual(["passed", "broken"]);
    expect(summary("crashes")).toEqual(["broken", "The worker exited or crashed during this test.", "", "", "kept"]);
    expect(run.result("crashes").historyId).toMatch(/^\w{32}:\w{32}$/);
    expect(run.all("afterTheCrash")).toEqual([]);
  });

  test("a file that fails to load, an after-all hook and unhandled errors are global errors", () => {
    expect(run.globals.errors.map(({ message }) => message).sort()).toEqual([
      "Nobody handles this",
      expect.stringMatching(/Worker forks emitted error/),
      "failing-hooks.test.ts > FailingAfterHooks: Cannot drop",
      "load-failure.test.ts: The config is missing",
    ]);
    expect(run.all("never collected")).toEqual([]);
  });
});

describe("a run that is cut short", () => {
  const started = (project) =>
    existsSync(project.path("started.log")) ? project.read("started.log").trim().split("\n") : [];
  const withListener = (project) =>
    project.write(
      "vitest.config.ts",
      project.read("vitest.config.ts").replace("allureAttributes()", "allureAttributes({ listeners: [{}] })"),
    );
  const routes = [
    ["directly", () => {}],
    ["through the main process", withListener],
  ];

  test("by kill -9 leaves only whole files, and a result for each test that had ended", async () => {
    const project = openSample("long-run");
    const vitest = project.start(["vitest", "run"], { env: { STAY: "100000" } });
    await until(() => started(project).length > 100, vitest.output);
    await vitest.kill("SIGKILL");
    const run = project.results();
    expect(run.results.length).toBeGreaterThanOrEqual(started(project).length - 1);
    for (const result of run.results) expect(run.bytes(result.steps[0].attachments[0])).toHaveLength(10_000);
  });

  test.each(routes)("by a crash in an after-all hook keeps the last test as it was written %s", async (_, prepare) => {
    const project = openSample("long-run");
    prepare(project);
    project.write(
      "late-crash.test.ts",
      `import { afterAll, test } from "vitest";
      test("ends in time", () => {});
      afterAll(() => new Promise(() => process.kill(process.pid, "SIGKILL")));`,
    );
    await project.start(["vitest", "run", "late-crash"]).exited;
    expect(project.results().results.map(({ name, status }) => [name, status])).toEqual([["ends in time", "passed"]]);
  });

  test.each(routes)("by Ctrl-C keeps what was written %s", async (_, prepare) => {
    const project = openSample("long-run");
    prepare(project);
    project.write("tmp/.keep", "");
    const vitest = project.start(["vitest", "run"], { env: { STAY: "100000", TMPDIR: project.path("tmp") } });
    await until(() => started(project).includes("last"), vitest.output);
    await vitest.kill("SIGINT");
    expect(project.results().results.filter(({ status }) => status === "passed")).toHaveLength(300);
    expect(project.results().result("last").statusDetails.message).toBe("The run was stopped during this test.");
    expect(readdirSync(project.path("tmp")).filter((name) => name.startsWith("allure"))).toEqual([]);
  });

  test("by --bail keeps what has finished, and reports nothing else", async () => {
    const run = await openSample("long-run").run({ args: ["--bail=1"], env: { FAIL_AT: "3" } });
    expect(run.statuses).toEqual(["test 1: passed", "test 2: passed", "test 3: failed"]);
    expect(run.globals.errors).toEqual([]);
  });
});

test("a write that fails mid-run is said once, changes no test, and fails the run", async () => {
  const project = openSample("long-run");
  project.write(
    "long-run.test.ts",
    `import { rmSync, writeFileSync } from "node:fs";
    ${project.read("long-run.test.ts")}`.replace(
      "for (",
      `test("blocks the folder", () => {
      rmSync("allure-results", { recursive: true });
      writeFileSync("allure-results", "");
    });
    for (`,
    ),
  );
  const { exitCode, output } = await project.start(["vitest", "run"]).exited;
  expect(output.match(/results in .*allure-results are incomplete, as a write failed: ENOTDIR/g), output).toHaveLength(
    1,
  );
  expect([exitCode, output]).toEqual([1, expect.stringContaining("302 passed")]);
});

test("files that another program holds, as a scanner does on Windows, cost no result and double none", async () => {
  const CRASH = "Vitest counts no test of a worker that crashed.";
  const project = openSample("faults");
  project.write("tmp/.keep", "");
  project.write(
    "scanner.cjs",
    `const fs = require("node:fs");
    const { renameSync, rmSync } = fs;
    const refuse = (what) => {
      fs.appendFileSync("refused.log", what + "\\n");
      throw Object.assign(new Error("held"), { code: "EPERM" });
    };
    let tries = 0;
    fs.renameSync = (from, to) => (/allure-results/.test(to) && ++tries % 3 ? refuse("rename") : renameSync(from, to));
    fs.rmSync = (path, options) => (/tmp.allure-attributes-\\w{6}(.[^/]+)?$/.test(path) ? refuse("rm") : rmSync(path, options));`,
  );
  const args = ["crash", "late-steps"];
  const usual = await openSample("faults").run({ args, disagrees: CRASH });
  const env = { NODE_OPTIONS: "--require ./scanner.cjs", TMPDIR: project.path("tmp") };
  const held = await project.run({ args, env, disagrees: CRASH });
  expect(new Set(project.read("refused.log").trim().split("\n"))).toEqual(new Set(["rename", "rm"]));
  expect(held.statuses, held.output).toEqual(usual.statuses);
  expect(held.statuses).toContain("crashes: broken");
});

test("a large text file is scrubbed whole, 100,000 steps are kept, and nesting ends at 100 levels", async () => {
  const project = openSample("limits");
  project.write("tmp/.keep", "");
  const run = await project.run({ env: { TMPDIR: project.path("tmp") } });
  const [log] = run.result("large file").attachments;
  expect(run.text(log) === `${"log line\n".repeat(116_507)}******\n`.repeat(3)).toBe(true);
  expect(readdirSync(project.path("tmp")).filter((name) => name.startsWith("allure"))).toEqual([]);
  expect(run.result("many steps").steps).toHaveLength(100_000);
  let { steps } = run.result("deep");
  for (let level = 1; level < 100; level++) steps = steps[0].steps;
  expect(steps.map(({ name, steps }) => [name, steps])).toEqual(
    Array.from({ length: 51 }, (_, index) => [`level ${100 + index}`, []]),
  );
});

describeSample("awkward-values", (run) => {
  test("no value throws or changes its test", () => {
    expect(
      ["values", "attachments", "changedLater", "errors"].map((name) => run.result(name).status),
      run.output,
    ).toEqual(Array(4).fill("passed"));
  });

  test("each value gets a short text", () => {
    const texts = Object.fromEntries(
      run.result("values").steps.map((step) => [parameters(step).name, parameters(step).value]),
    );
    expect(texts).toEqual({
      cycle: '{"self":"[Circular]"}',
      bigint: "100000000000000000000",
      symbol: "Symbol(s)",
      getter: '{"broken":"[Getter]"}',
      toString: '{"id":1,"toString":"[Function fail]"}',
      revoked: "[Unreadable]",
      bare: '{"id":1}',
      formatter: '{"id":1}',
      server: expect.stringMatching(/^\{.{20,2000}$/),
      buffer: "[Buffer: 104857600 bytes]",
      array: `[${"0,".repeat(999)}0…`,
    });
  });

  test("a value is recorded as it was at the call, and text stays text", () => {
    const { steps, attachments } = run.result("changedLater");
    expect(parameters(steps[0]).value).toBe('{"items":1}');
    expect([attachments[0].name, run.text(attachments[0])]).toEqual(["../<script>$&{0}", "before"]);
    expect(attachments[0].source).toMatch(/^[\w-]+\.txt$/);
  });

  test("whatever is thrown is described", () => {
    const details = run.result("errors").steps.map(({ statusDetails }) => statusDetails);
    expect(details.map(({ message }) => message)).toEqual([
      "a string",
      "undefined",
      "several",
      "frozen",
      "red",
      "looped",
      "[Unreadable]",
    ]);
    expect(details[2].trace).toMatch(/Contains: Error: one[^]*Contains: two/);
    expect(details[3].trace).toContain("Caused by: Error: the cause");
    const messages = ["throwsText", "throwsUndefined", "throwsAggregate", "throwsFrozen"].map(
      (name) => run.result(name).statusDetails.message,
    );
    expect(messages).toEqual(["just text", "undefined", "several\none\ntwo", "frozen"]);
  });
});
