import { expect, test } from "vitest";
import { describeSample, labels, outline } from "../harness/index.js";

const AMBIENT = ["framework", "language", "host", "thread", "package", "_fallbackTestCaseId"];

describeSample("labels", (run) => {
  const own = (name) =>
    run
      .result(name)
      .labels.filter((label) => !AMBIENT.includes(label.name))
      .map(({ name, value }) => `${name}=${value}`);

  test("each label decorator adds its label, top to bottom, and the class is the default suite", () => {
    expect(run.exitCode, run.output).toBe(0);
    expect(own("labelled")).toEqual([
      "epic=Shop",
      "feature=Cart",
      "story=Totals",
      "layer=api",
      "owner=web-team",
      "severity=critical",
      "tag=a",
      "tag=b",
      "component=basket",
      "ALLURE_ID=42",
      "parentSuite=EachDecorator",
    ]);
  });

  test("any explicit suite discards the default ones", () => {
    expect(own("suites")).toEqual(["parentSuite=Top", "suite=Middle", "subSuite=Bottom"]);
    expect(own("oneSuite")).toEqual(["suite=Only this"]);
  });

  test("missing values are skipped", () => {
    expect(own("missingValues")).toEqual(["tag=kept", "parentSuite=EachDecorator"]);
    expect(run.result("missingValues").links).toEqual([]);
    expect(run.result("missingValues").description).toBeUndefined();
  });

  test("links keep their name and type", () => {
    expect(run.result("linked").links).toEqual([
      { url: "https://example.org/spec", name: "Spec", type: "docs" },
      { url: "https://example.org/bugs/1", type: "issue" },
      { url: "https://example.org/cases/2", name: "Case 2", type: "tms" },
    ]);
  });

  test("flags are set, and a display name leaves the identity alone", () => {
    expect(run.result("A name to show")).toMatchObject({
      statusDetails: { flaky: true, muted: true },
      fullName: "labels:labels.test.ts#EachDecorator flagged",
      titlePath: ["labels", "labels.test.ts", "EachDecorator"],
    });
    expect(run.result("alice has 2 items").fullName).toBe("labels:labels.test.ts#Metas templated");
  });

  test("hierarchies take one, two or three levels, or an object", () => {
    expect(own("oneLevel")).toEqual(["feature=Feature", "suite=Suite"]);
    expect(own("moreLevels")).toEqual([
      "epic=Epic",
      "feature=Feature",
      "parentSuite=Parent",
      "suite=Suite",
      "subSuite=Sub",
    ]);
    expect(own("namedLevels")).toEqual(["story=Story", "parentSuite=Parent"]);
  });

  test("an inherited test sees the concrete class, whose hierarchy and owner replace the base's", () => {
    expect(own("Derived inherited")).toEqual([
      "tag=contract",
      "tag=base",
      "tag=shared",
      "tag=derived",
      "owner=derived-team",
      "feature=New feature",
      "ALLURE_ID=1",
      "parentSuite=Derived",
    ]);
  });

  test("an override runs once, with the overridden method's labels but not its id or name", () => {
    const result = run.result("overridden");
    expect(result.status).toBe("passed");
    expect(labels(result, "tag").slice(4)).toEqual(["contract method", "base method", "derived method"]);
    expect(labels(result, "severity")).toEqual(["blocker"]);
    expect(labels(result, "ALLURE_ID")).toEqual([]);
  });

  test("a description replaces the inherited one, or with append follows it", () => {
    expect(run.result("appends")).toMatchObject({
      description: "About carts.\n\nAbout totals.",
      descriptionHtml: "<p>One</p><p>Two</p>",
    });
    expect(run.result("replaces").description).toBe("Only this.");
  });

  test("nested metas apply at their own position, and a class's name is its suite", () => {
    expect(own("nested")).toEqual([
      "layer=e2e",
      "tag=from class",
      "tag=first",
      "tag=bug",
      "tag=smoke",
      "tag=last",
      "owner=payments",
      "parentSuite=Metas, by name",
    ]);
    expect(run.result("nested").links).toEqual([{ url: "https://example.org/bugs/7", type: "issue" }]);
  });

  test("a meta can hold test, step and parameter decorators", () => {
    expect(outline(run.result("holdsTest"))).toBe("Use ******");
  });
});
