import { AllureEpic, AllureFeature, AllureId, AllureOwner, AllureTag } from "allure-attributes";
import { Fails, Retry, row, Skip, TestCaseSource, TestClass, testOptions } from "allure-attributes/vitest";
import { describe, expect, test } from "vitest";

const Forms = testOptions(AllureEpic("Forms"));

test.each([1, 2])("each %i", testOptions(AllureEpic("Forms"), AllureId(20)), () => {});

test.for([1, 2])("for %i", Forms, (number, { task }) => {
  expect(Reflect.ownKeys(task.meta)).toEqual([]);
  Object.assign(task.meta, { number });
});

const shopTest = test.extend({ shop: "corner" });

shopTest("extended", Forms, ({ shop }) => expect(shop).toBe("corner"));

shopTest("extended, with none", ({ shop }) => expect(shop).toBe("corner"));

shopTest.extend({ till: 1 }).concurrent.for([1])("extended for %i", { ...Forms, timeout: 500 }, (number, { till }) =>
  expect(till).toBe(number),
);

let attempts = 0;

@TestClass({ test: shopTest, fixtures: ["shop"] })
class ExtendedTests {
  @TestCaseSource([row("skipped", Skip), row("fails", Fails), row("retried", Retry(1))])
  extendedRow(kind: string) {
    expect(kind === "retried" && attempts++).toBe(1);
  }
}

test.todo("to do", Forms);

test("spread", { ...Forms, timeout: 500 }, ({ task }) => expect(task.timeout).toBe(500));

test("own tags", { ...testOptions(AllureEpic("Forms"), AllureTag("smoke", "undefined")), tags: [] }, () => {});

test("own meta", { meta: { ...Forms.meta, mine: 1 } } as object, ({ task }) => expect(task.meta).toEqual({ mine: 1 }));

test("lost meta", { ...testOptions(AllureEpic("Lost")), meta: {} } as object, () => {});

describe.each([1])("describe.each %i", Forms, () => {
  test("in describe.each", () => {});
});

describe.for([1])("describe.for %i", { ...Forms, meta: {} } as object, async () => {
  await Promise.resolve();
  test("in describe.for", testOptions(AllureFeature("Own")), () => {});
});

describe.skip("skipped", testOptions(AllureEpic("Forms"), AllureOwner("suite")), () => {
  test("in describe.skip @allure.label.owner:title", () => {});
});
