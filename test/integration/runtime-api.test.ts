import { expect, test } from "vitest";
import { describeSample, labels, outline, parameters } from "../harness/index.js";

describeSample("runtime-api", (run) => {
  test("metadata calls land on the test", () => {
    expect(run.exitCode, run.output).toBe(0);
    const result = run.result("Renamed");
    expect(result.labels.slice(0, 14).map(({ name, value }) => `${name}=${value}`)).toEqual([
      "epic=Shop",
      "feature=Cart",
      "story=Totals",
      "parentSuite=Top",
      "suite=Middle",
      "subSuite=Bottom",
      "layer=api",
      "owner=second",
      "severity=minor",
      "tag=a",
      "tag=b",
      "ALLURE_ID=5",
      "os=linux",
      "os=mac",
    ]);
    expect(result).toMatchObject({
      fullName: "runtime-api:runtime-api.test.ts#metadata",
      description: "*text*",
      descriptionHtml: "<i>text</i>",
      parameters: [
        { name: "size", value: '{"width":1}' },
        { name: "time", value: "12", excluded: true },
      ],
      links: [
        { url: "https://example.org/1", name: "One", type: "docs" },
        { url: "https://example.org/2" },
        { url: "https://example.org/3", name: "Three", type: "issue" },
        { url: "https://example.org/4", type: "tms" },
      ],
    });
  });

  test("setLabel replaces own and default values", () => {
    expect([labels(run.result("setLabel"), "tag"), labels(run.result("setLabel"), "host")]).toEqual([
      ["only"],
      ["build-7"],
    ]);
  });

  test("steps and fixtures run their bodies and can be changed from inside", () => {
    const result = run.result("steps");
    expect(outline(result)).toBe("sync, renamed(empty), logged, warned:broken");
    expect(parameters(result.steps[1])).toEqual({ a: "1", b: "******" });
    expect(run.text(result.steps[1].attachments[0])).toBe("text");
    expect(result.steps[3].statusDetails.message).toBe("low disk");
    const { befores, afters } = run.fixtures(result);
    expect([outline(befores), outline(afters)]).toEqual(["set up, renamed", "tear down(inside)"]);
  });

  test("a step started by hand holds what follows until it is ended", () => {
    const result = run.result("by hand");
    expect(outline(result)).toBe(
      "outer(child, failed:failed, broken:broken, skipped:skipped), disposed(inside), forgotten:broken",
    );
    expect(result.steps[0].steps.slice(1).map(({ statusDetails }) => statusDetails.message)).toEqual([
      "wrong total",
      "no answer",
      "not needed",
    ]);
    expect(parameters(result.steps[0])).toEqual({ n: "1" });
    const { befores, afters } = run.fixtures(result);
    expect([outline(befores), outline(afters)]).toEqual(["before(in before)", "after"]);
  });

  test("global attachments and errors belong to the run", () => {
    expect(JSON.parse(run.text(run.globals.attachments[0]))).toEqual({ retries: 2 });
    expect(run.globals.errors).toMatchObject([
      { message: "The cache is cold", status: "broken" },
      { message: "The budget is spent", status: "failed" },
    ]);
  });

  test("calls in a describe and its hooks describe its tests, and no others", () => {
    const result = run.result("Named by a hook");
    expect([labels(result, "tag"), labels(result, "epic")]).toEqual([["declared"], ["From before-all"]]);
    expect(labels(run.result("steps"), "tag")).toEqual([]);
  });
});
