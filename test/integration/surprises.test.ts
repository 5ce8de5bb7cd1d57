// What a user wrote or saw fail, and would otherwise look for in vain in the report.
import { expect, test } from "vitest";
import { describeSample, labels, outline, parameters, readTree } from "../harness/index.js";

describeSample("surprises", (run) => {
  const warnings = (pattern) =>
    run.output.split("\n").filter((line) => line.startsWith("allure-attributes:") && pattern.test(line));
  const sides = (name) => {
    const { actual, expected } = run.result(name).statusDetails;
    return [actual, expected];
  };
  /** What a diff by lines marks on each side. */
  const differing = (name) => {
    const [actual, expected] = sides(name).map((text) => text!.split("\n"));
    const only = (own, other) => own.filter((line, index) => line !== other[index]).map((line) => line.trim());
    return [only(actual, expected), only(expected, actual)];
  };

  test.each([
    ["text and number", '"1"', "1"],
    ["soft text and number", '"1"', "1"],
    ["undefined", "undefined", "1"],
    ["expected undefined", "null", "undefined"],
    ["empty text", '""', '"a"'],
    ["texts", "a\nb", "a\nc"],
    ["zeros", "-0", "0"],
    ["big integer", "1n", "1"],
    ["node:assert", "undefined", '"1"'],
    ["no comparison", undefined, undefined],
  ])("actual and expected show the difference: %s", (name, ...both) => expect(sides(name)).toEqual(both));

  test.each([
    ["deep", '"down": 1,', '"down": 2,'],
    ["soft deep", '"down": 1,', '"down": 2,'],
    ["long lists", "1,", "2,"],
    ["order of keys", '"b": 1,', '"b": 2,'],
    ["class", "Point {", "{"],
    ["set", "Set [", "["],
    ["bytes", "[Uint8Array: 2 bytes] with 2 at 1", "[Uint8Array: 2 bytes] with 3 at 1"],
    ["secret member", '"n": 1,', '"n": 2,'],
    ["long texts", `${"x".repeat(5000)}a`, `${"x".repeat(5000)}b`],
  ])("one line of actual and expected differs: %s", (name, actual, expected) =>
    expect(differing(name)).toEqual([[actual], [expected]]),
  );

  test("a compared value keeps its secrets", () =>
    expect([...readTree(run.resultsDir).values()].join()).not.toContain("hush-"));

  test("a class with tests that never runs gets one warning, unless it is abstract, exported or a base", () => {
    expect(
      warnings(/TestClass/).map((line) => line.match(/class (\w+) in (\S+)/)!.slice(1)),
      run.output,
    ).toEqual([
      ["Forgotten", "unused-classes.test.ts"],
      ["ForgottenHeir", "unused-classes.test.ts"],
    ]);
  });

  test("steps in the context of an ended test get one warning, with a name and the remedy", () => {
    expect(warnings(/step/), run.output).toEqual([expect.stringMatching(/"Receive ping \*{6}".*before-all hook/)]);
    expect(outline(run.result("uses the socket"))).toBe("");
  });

  test("rows that share an id are numbered, unless a parameter tells them apart", () => {
    const cases = (id) =>
      run.results.filter((each) => labels(each, "ALLURE_ID")[0] === id).map((each) => parameters(each).case ?? "");
    expect(["5", "1", "2", "3"].map((id) => cases(id).sort())).toEqual([
      ["", "2"],
      ["", "2"],
      ["", "2"],
      ["", ""],
    ]);
  });

  test("an id in two files gives a warning and a global error that name both, and rows give none", () => {
    const message = expect.stringMatching(
      /id 4 is on two unrelated tests, .*elsewhere.test.ts#elsewhere.* and .*#here/,
    );
    expect([warnings(/ id /), run.globals.errors.map((error) => error.message)]).toEqual([[message], [message]]);
  });

  test("the deprecated global gives promises", () => {
    const result = run.result("global promises");
    expect([result.status, outline(result), labels(result, "epic")]).toEqual([
      "passed",
      "step, throws:broken",
      ["Shop"],
    ]);
    expect(result.links).toEqual([{ type: "issue", name: "BUG-1", url: "https://example.org/1" }]);
  });
});
