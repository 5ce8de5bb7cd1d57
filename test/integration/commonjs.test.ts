import { expect, test } from "vitest";
import { describeSample, labels, outline, readTree } from "../harness/index.js";

describeSample("commonjs", (run) => {
  test("a class decorated through require and its subclass decorated through import are reported as one", () => {
    expect(run.statuses, run.output).toEqual(["inherited: passed", "switchesUser: passed"]);
    const result = run.result("switchesUser");
    expect([labels(result, "epic"), labels(result, "feature")]).toEqual([["Shop"], ["Cart"]]);
    expect([outline(run.fixtures(result).befores), outline(result)]).toEqual([
      "openSession(Log in as alice)",
      "Log in as bob",
    ]);
    expect(outline(run.result("inherited"))).toBe("Loaded by require");
    expect([...readTree(run.resultsDir).values()].join()).not.toMatch(/correct horse|battery staple/);
  });
});
