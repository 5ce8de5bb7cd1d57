import { expect, test } from "vitest";
import { describeSample, outline, parameters } from "../harness/index.js";

describeSample("instances", (run) => {
  const fixturesOf = (name) => Object.values(run.fixtures(name)).map(outline);

  test("each test of a class without each-hooks ends as it should", () => {
    expect(run.statuses, run.output).toEqual([
      "endsFirst: passed",
      "endsLast: passed",
      "failsOnce: failed",
      "failsOnce: passed",
      "hangs: broken",
      "isNotMade: broken",
      "isSkippedByConstructor: skipped",
      "keepsItsTime: passed",
      "listsItsHooks: passed",
      "takesNothing: passed",
      "takesNothingLater: passed",
    ]);
    expect(run.globals.errors).toEqual([]);
  });

  test("its instance is made in Vitest's own hooks", () =>
    expect(parameters(run.result("listsItsHooks")).hooks).toBe("beforeEach,afterEach"));

  test("the instance is made after the outer hooks, with the test's context", () => {
    for (const name of ["takesNothing", "takesNothingLater"]) {
      expect(fixturesOf(name)).toEqual([`beforeEach, Leases.constructor(for ${name})`, "afterEach"]);
    }
  });

  test("a constructor that throws or skips keeps the method from running", () => {
    const results = [run.result("isNotMade"), run.result("isSkippedByConstructor")];
    expect(results.map(({ statusDetails }) => statusDetails.message)).toEqual(["No socket", "No licence"]);
    expect(results.flatMap(({ steps }) => steps)).toEqual([]);
    expect(fixturesOf("isNotMade")).toEqual(["beforeEach, Unmakeable.constructor:broken", "afterEach"]);
  });

  test("an instance that becomes disposable in its test is disposed of before the outer hooks, however it ends", () => {
    const afters = [...run.all("failsOnce"), run.result("hangs")].map((result) => fixturesOf(result)[1]);
    expect(afters).toEqual([2, 3, 4].map((number) => `Leases.dispose(return ${number}), afterEach`));
  });

  test("of concurrent tests, only the one with a disposable instance has a disposal", () => {
    expect(["endsFirst", "endsLast"].map((name) => fixturesOf(name)[1])).toEqual([
      "",
      "Together.dispose(close endsLast)",
    ]);
  });
});
