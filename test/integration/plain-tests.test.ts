import { describe, expect, test } from "vitest";
import { describeSample, labels, openSample, outline, parameters } from "../harness/index.js";

describeSample("plain-tests", (run) => {
  const distinct = (results) => new Set(results.map(({ historyId }) => historyId)).size;

  test("parallel steps are siblings", () => expect(outline(run.result("parallel steps"))).toBe("A(A1), B(B1)"));

  test("each retry is a result, under one historyId", () => {
    expect(run.all("retried").map(outline).sort()).toEqual(["attempt 1:failed", "attempt 2:failed", "attempt 3"]);
    expect(distinct(run.all("retried"))).toBe(1);
  });

  test("repetitions are separate tests, so that a later pass does not hide a failure", () => {
    const seen = run.all("repeated").map((result) => `${parameters(result).repeat ?? 1} ${result.status}`);
    expect(seen.sort()).toEqual(["1 passed", "2 failed", "3 passed"]);
  });

  test("skipped tests are reported, with their metadata and reason", () => {
    const names = ["skipped", "to do", "in a skipped suite", "skips itself"];
    expect(names.map((name) => [run.result(name).status, run.result(name).statusDetails.message])).toEqual([
      ["skipped", undefined],
      ["skipped", "To do"],
      ["skipped", undefined],
      ["skipped", "No printer"],
    ]);
    expect(labels(run.result("skipped"), "owner")).toEqual(["web-team"]);
    expect(labels(run.result("skips itself"), "tag")).toEqual(["before the skip"]);
  });

  test("test.fails is turned round", () => {
    expect([run.result("fails as it should").status, run.result("should have failed").status]).toEqual([
      "passed",
      "failed",
    ]);
  });

  test("each soft failure is shown, and so is a failure that Vitest finds after the body", () => {
    expect(run.result("soft failures")).toMatchObject({
      status: "failed",
      statusDetails: { message: expect.stringMatching(/^first[^]*second/) },
    });
    expect(run.result("too few assertions").status).toBe("failed");
  });

  test("a timeout breaks the running steps and keeps the earlier ones", () => {
    const result = run.result("times out");
    expect([result.status, outline(result)]).toEqual(["broken", "quick, outer:broken(slow:broken)"]);
    expect(result.steps[1].statusDetails.message).toContain("timed out in 100ms");
    expect(result.statusDetails.message.match(/timed out/g)).toHaveLength(1);
  });

  test("rows with one title are separate tests, numbered only where nothing else tells them apart", () => {
    const cases = (name) =>
      run
        .all(name)
        .map((result) => `${labels(result, "tag")}${parameters(result).case ?? ""}`)
        .sort();
    expect([cases("one title"), cases("told apart"), cases("not told apart")]).toEqual([
      ["a", "b2", "c3"],
      ["", ""],
      ["", "2"],
    ]);
    expect(["one title", "told apart", "not told apart"].map((name) => distinct(run.all(name)))).toEqual([3, 2, 2]);
  });

  test("times stay real under fake timers", () => {
    const { start, stop, steps } = run.result("fake timers");
    const times = [
      run.result("parallel steps").stop,
      start,
      steps[0].start,
      steps[0].stop,
      stop,
      run.result("with hooks").start,
    ];
    expect(times).toEqual(times.toSorted((a, b) => a - b));
  });

  test("annotations become metadata or steps", () => {
    const result = run.result("annotated");
    expect([labels(result, "feature"), result.links]).toEqual([
      ["Checkout"],
      [{ url: "https://example.org/1", type: "issue" }],
    ]);
    expect(outline(result)).toBe("warning: Slow today, Response");
    expect(run.text(result.steps[1].attachments[0])).toBe("ok");
  });

  test("steps in hooks are in fixtures", () => {
    const { befores, afters } = run.fixtures("with hooks");
    expect(outline(run.result("with hooks"))).toBe("in the body");
    expect(outline(befores)).toBe("beforeAll(in beforeAll), beforeEach(in beforeEach)");
    expect(outline(afters)).toBe("afterEach(in afterEach), afterAll(in afterAll), beforeAll cleanup(in its cleanup)");
  });

  test.each([20, 1])("the concurrent test of %i ms has only its own steps and fixtures", (milliseconds) => {
    const result = run.result(`takes ${milliseconds}`);
    expect(outline(result)).toBe(`sleep ${milliseconds}, finished ${milliseconds}`);
    expect(outline(run.fixtures(result).befores)).toBe(`beforeEach(before takes ${milliseconds})`);
  });

  test("a test class runs beside them", () => {
    const [step] = run.result("Beside classTest").steps;
    expect(step.name).toBe('Row {"at":"1970-01-01T00:00:00.000Z","bytes":"[Uint8Array: 2 bytes]"}');
    expect([run.text(step.attachments[0]), run.globals.errors]).toEqual(["text", []]);
  });
});

test("a filter does not shift a case number, and only leaves no result of other tests", async () => {
  const project = openSample("plain-tests");
  project.remove("second.test.ts");
  project.write(
    "plain.test.ts",
    `${project.read("plain.test.ts")}\ndescribe.only("", () => { test.skip("skipped in focus"); });\ntest.only("one title", () => {});`,
  );
  const run = await project.run();
  expect(run.statuses, run.output).toEqual(["one title: passed", "skipped in focus: skipped"]);
  expect(parameters(run.result("one title"))).toEqual({ case: "4" });
});

test("-t leaves no result of other tests, skipped ones included", async () => {
  const run = await openSample("plain-tests").run({ args: ["-t", "parallel steps|to do"] });
  expect(run.statuses, run.output).toEqual(["parallel steps: passed", "to do: skipped"]);
});

describeSample("vitest-features", (run) => {
  test("tags are labels, or title tags", () => {
    expect([labels(run.result("tagged"), "tag"), labels(run.result("tagged"), "owner")]).toEqual([
      ["smoke"],
      ["web-team"],
    ]);
  });

  test("defaultBddHierarchy gives way to any explicit level", () => {
    const levels = (name) => [labels(run.result(name), "feature"), labels(run.result(name), "story")];
    expect([levels("tagged"), levels("own story")]).toEqual([
      [["Cart"], ["tagged"]],
      [[], ["Totals"]],
    ]);
  });

  test("reportMatchers makes each assertion a step", () => {
    expect(outline(run.result("matchers")).split(", expect")).toEqual([
      'expect("tea").toBe("tea"), check(expect([1]).not.toEqual({"a":1}))',
      "(1).resolves.toBe(1)",
      '({"a":1}).property("a")',
      '(1).a("number")',
      "(1).toBeGreaterThan(2):failed",
      "(1).toBe(2):failed",
    ]);
    expect(outline(run.result("custom matcher"))).toBe("expect(2).toBeEven()");
  });

  test("an aroundEach hook belongs to each attempt", () => {
    const attempts = run.all("in a transaction").map((result) => `${result.status}: ${outline(result)}`);
    expect(attempts).toEqual(["broken: begin, attempt 1, roll back", "passed: begin, attempt 2, roll back"]);
  });

  test("a test nests in the steps in which aroundEach hooks run it, and they fail with it", () =>
    expect(outline(run.result("nested in them"))).toBe("transaction:failed(savepoint:failed(insert))"));

  test("an asymmetric matcher shows as it is written", () => {
    expect(run.result("asymmetric matchers").steps.map(({ name }) => name)).toEqual([
      'expect("tea").toEqual(expect.any(String))',
      'expect({"id":1}).toEqual(expect.not.objectContaining({"id":"expect.closeTo(2, 1)"}))',
    ]);
  });

  test("the user's own runner still runs", () => expect(run.output).toContain("Custom runner saw tagged"));
});

test("a tag filter leaves no result of other tests", async () => {
  const run = await openSample("vitest-features").run({ args: ["--tags-filter", "smoke"] });
  expect(run.statuses, run.output).toEqual(["tagged and skipped: skipped", "tagged: passed"]);
});

describe("projects", () => {
  const summary = (run) =>
    run.results
      .map((result) => `${result.name} ${labels(result, "from")} ${parameters(result).project ?? ""}`.trim())
      .sort();

  describeSample("projects", (run) => {
    test("each project is reported, by its own options or the root's, and a file in two projects is two tests", () => {
      expect(summary(run), run.output).toEqual([
        "in api root",
        "in web web",
        "inTwoProjects root",
        "inTwoProjects root extending",
      ]);
    });
  });

  test("a project is reported when only the root has the plugin", async () => {
    const run = await openSample("projects").run({ args: ["--project", "api"] });
    expect(summary(run), run.output).toEqual(["in api root"]);
  });
});

describeSample("other-decorators", (run) => {
  test("tsyringe, in either order with AllureBefore, emitDecoratorMetadata and metadata on methods keep working", () => {
    expect(run.statuses, run.output).toEqual(["resolves: passed"]);
    expect(outline(run.fixtures("resolves").befores)).toBe("Injection.constructor(Connect, Open)");
    expect(outline(run.result("resolves"))).toBe("cart");
  });
});

test("allure-js-commons' functions always give a promise, and its step awaits whatever the body returns", async () => {
  const project = openSample("plain-tests");
  project.write(
    "promises.test.ts",
    `import * as commons from "allure-js-commons";
    import { expect, test } from "vitest";
    test("promises", async () => {
      const lazy = (value) => (resolve) => (commons.logStep("set off"), resolve(value));
      await expect(commons.label("a", "b")).resolves.toBeUndefined();
      await expect(commons.step("nothing", () => {})).resolves.toBeUndefined();
      await expect(commons.step("value", () => 1)).resolves.toBe(1);
      await expect(commons.step("promise", async () => 2)).resolves.toBe(2);
      await expect(commons.step("thenable", () => ({ then: lazy(3) }))).resolves.toBe(3);
      await expect(commons.step("own then", () => Object.assign(Promise.resolve(), { then: lazy(4) }))).resolves.toBe(4);
      await expect(commons.step("throws", () => JSON.parse(""))).rejects.toThrow(SyntaxError);
      const branch = (name) =>
        commons.step(name, async (step) => {
          await step.parameter("name", name);
          await commons.logStep("in " + name);
        });
      await Promise.all([branch("left"), branch("right")]);
    });`,
  );
  const run = await project.run({ args: ["promises"] });
  expect(run.statuses, run.output).toEqual(["promises: passed"]);
  expect(outline(run.result("promises"))).toBe(
    "nothing, value, promise, thenable(set off), own then(set off), throws:broken, left(in left), right(in right)",
  );
});
