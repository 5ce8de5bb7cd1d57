import { expect, test } from "vitest";
import { describeSample, labels, openSample, outline, parameters, until } from "../harness/index.js";

describeSample("test-classes", (run) => {
  test("only classes with their own TestClass run, and each test ends as it should", () => {
    expect([...new Set(run.statuses)], run.output).toEqual([
      "Row text: passed",
      "fromSource: passed",
      "getsFixture: passed",
      "inherited: passed",
      "inheritsSkip: skipped",
      "later: skipped",
      "locksAfter: passed",
      "logsIn: passed",
      "noRows: skipped",
      "notSkipped: passed",
      "passesThirdTime: failed",
      "passesThirdTime: passed",
      "releases: passed",
      "skipped: skipped",
      "skippedIf: skipped",
      "skipsItself: skipped",
      "tooSlow: broken",
      "usesContainer: passed",
      "waits: passed",
    ]);
    expect(run.globals.errors).toEqual([]);
  });

  test("hooks are fixtures: base first before, derived first after, and after-all too", () => {
    const { befores, afters } = run.fixtures("inherited");
    expect(outline(befores)).toBe("startServer(for Hooks), seed, baseSetUp, Open the page(navigate)");
    expect(outline(afters)).toBe("close, baseTearDown, Hooks.dispose(disposed), unseed, stopServer");
    expect(labels(run.result("inherited"), "server")).toEqual(["local"]);
  });

  test("each attempt has a new instance and its own result, under one historyId", () => {
    const attempts = run.all("passesThirdTime");
    expect(attempts.map(outline)).toEqual(["attempt 1, use 1", "attempt 2, use 1", "attempt 3, use 1"]);
    expect(new Set(attempts.map(({ historyId }) => historyId)).size).toBe(1);
    expect(attempts.map(({ statusDetails }) => statusDetails.actual)).toEqual(["1", "2", undefined]);
  });

  test("skipped tests have their reason and their labels", () => {
    const reasons = ["skipped", "skippedIf", "later", "skipsItself", "inheritsSkip", "noRows"].map(
      (name) => run.result(name).statusDetails.message,
    );
    expect(reasons).toEqual([
      "Waits for the new API",
      "Not here",
      "To do",
      "No printer",
      "The whole class",
      "TestCaseSource gave no rows.",
    ]);
    expect(labels(run.result("skipped"), "tag")).toEqual(["modified"]);
    expect(outline(run.result("skipsItself"))).toBe("check:skipped");
  });

  test("rows become parameters, share a test case, and have their own history", () => {
    const rows = run.all("Rows locksAfter").sort((a, b) => parameters(a).user.localeCompare(parameters(b).user));
    expect(rows.map(parameters)).toEqual([
      { user: "alice", attempts: "3" },
      { user: "bob", attempts: "5" },
    ]);
    expect(rows.flatMap((row) => labels(row, "tag"))).toEqual(["locksAfter(alice, 3)", "locksAfter(bob, 5)"]);
    expect(rows[0].testCaseId).toBe(rows[1].testCaseId);
    expect(rows[0].historyId).not.toBe(rows[1].historyId);
    expect(
      run
        .all("fromSource")
        .map((row) => parameters(row).item)
        .sort(),
    ).toEqual(['{"sku":"jam"}', '{"sku":"tea"}']);
  });

  test("rows that differ only in a secret get a case number, and the runner's title has no secret", () => {
    const rows = run.all("logsIn").map((row) => `${labels(row, "tag")} ${parameters(row).case}`);
    expect(rows.sort()).toEqual([
      "logsIn(alice, ******) 2",
      "logsIn(alice, ******) undefined",
      "logsIn(bob, ******) undefined",
    ]);
  });

  test("a row's text is not read as a title tag", () =>
    expect(labels(run.result("Row text"), "ALLURE_ID")).toEqual([]));

  test("a class counts as a describe, and gets the fixtures of test.extend", () => {
    const result = run.result("outer WithFixtures getsFixture");
    expect([labels(result, "parentSuite"), labels(result, "suite")]).toEqual([["outer"], ["WithFixtures"]]);
    expect(outline(result)).toBe("open the shop, close the shop");
  });

  test("create makes the instance, and AllureBefore on the class reports it once", () => {
    const { befores } = run.fixtures("usesContainer");
    expect(befores.map((fixture) => [fixture.name, parameters(fixture)])).toEqual([
      ["Created.constructor", { service: "injected" }],
    ]);
  });
});

test("-t selects a class's tests, others leave no result, and --reporter does not stop the reporting", async () => {
  const run = await openSample("test-classes").run({
    args: ["-t", "Rows.* locksAfter\\(bob|skippedIf", "--reporter", "json"],
  });
  expect(run.statuses, run.output).toEqual(["locksAfter: passed", "skippedIf: skipped"]);
  expect(parameters(run.result("locksAfter")).user).toBe("bob");
});

test("Only leaves no result of the others, skipped ones included", async () => {
  const project = openSample("test-classes");
  const source = project.read("test-classes.test.ts").replace("Concurrent,", "Concurrent, Only,");
  project.write(
    "test-classes.test.ts",
    source.replace("@SkipIf(false)", "@Only").replace("@Concurrent", "@Concurrent @Only"),
  );
  expect((await project.run()).statuses).toEqual(["notSkipped: passed", "releases: passed", "waits: passed"]);
});

test("watch mode reports each run", async () => {
  const project = openSample("labels");
  const watcher = project.start(["vitest", "--watch", "-t", "labelled"]);
  await watcher.waitFor(/Waiting for file changes/);
  project.write("labels.test.ts", project.read("labels.test.ts").replace('"Shop"', '"Edited"'));
  await until(() => project.results().results.length === 2, watcher.output);
  const [first, second] = project.results().results;
  expect([labels(first, "epic"), labels(second, "epic")]).toEqual([["Shop"], ["Edited"]]);
  expect(second.historyId).toBe(first.historyId);
});
