import { allure } from "allure-attributes";
import { beforeAll, beforeEach, describe, expect, test } from "vitest";

test("metadata", () => {
  allure.epic("Shop");
  allure.feature("Cart");
  allure.story("Totals");
  allure.parentSuite("Top");
  allure.suite("Middle");
  allure.subSuite("Bottom");
  allure.layer("api");
  allure.owner("first");
  allure.owner("second");
  allure.severity("minor");
  allure.tag("a");
  allure.tags("a", "b", undefined);
  allure.allureId(5);
  allure.label("os", "linux");
  allure.labels({ name: "os", value: "mac" });
  allure.link("https://example.org/1", "One", "docs");
  allure.links({ url: "https://example.org/2" });
  allure.issue("https://example.org/3", "Three");
  allure.tms("https://example.org/4");
  allure.description("*text*");
  allure.descriptionHtml("<i>text</i>");
  allure.parameter("size", { width: 1 });
  allure.parameter("time", 12, { excluded: true });
  allure.displayName("Renamed");
});

test("setLabel", () => {
  allure.tags("a", "b");
  allure.setLabel("tag", "only");
  allure.setLabel("host", "build-7");
});

test("steps", async () => {
  expect(allure.step("sync", () => 1)).toBe(1);
  await allure.step("async", async (step) => {
    await Promise.resolve();
    step.parameter("a", 1);
    allure.stepParameter("b", "two", "masked");
    allure.stepName("renamed");
    allure.attachment("note", "text");
    allure.step("empty");
  });
  allure.logStep("logged");
  allure.logStep("warned", "broken", new Error("low disk"));
  allure.before("set up", () => allure.fixtureName("set up, renamed"));
  await allure.after("tear down", async () => allure.before("inside", () => {}));
});

test("by hand", async () => {
  const outer = allure.startStep("outer");
  await allure.step("child", async () => {});
  allure.startStep("failed").fail(new Error("wrong total"));
  allure.startStep("broken").break("no answer");
  allure.startStep("skipped").skip("not needed");
  outer.update((result) => result.parameters.push({ name: "n", value: "1" }));
  outer.pass();
  outer.fail("The first ending counts.");
  {
    using step = allure.startStep("disposed");
    allure.step("inside");
  }
  const before = allure.startBefore("before");
  allure.step("in before");
  before.pass();
  allure.startAfter("after").pass();
  allure.startStep("forgotten");
});

test("globals", () => {
  allure.globalAttachment("config", { retries: 2 });
  allure.globalError(new Error("The cache is cold"));
  allure.globalError("failed", { message: "The budget is spent" });
});

describe("from hooks", () => {
  allure.tag("declared");
  beforeAll(() => allure.epic("From before-all"));
  beforeEach(() => allure.displayName("Named by a hook"));
  test("first", () => {});
});
