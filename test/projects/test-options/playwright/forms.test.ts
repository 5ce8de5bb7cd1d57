import { expect, test } from "@playwright/test";
import { AllureEpic, AllureId, AllureTag } from "allure-attributes";
import { testOptions } from "allure-attributes/playwright";

const Forms = testOptions(AllureEpic("Forms"));

for (const number of [1, 2]) test(`loop ${number}`, testOptions(AllureEpic("Forms"), AllureId(20)), () => {});

test.extend<{ shop: string }>({ shop: "corner" })("extended", Forms, ({ shop }) => expect(shop).toBe("corner"));

test.fixme("to do", Forms, () => {});

test.fail("fails", Forms, () => expect(1).toBe(2));

test("own tags", { ...testOptions(AllureEpic("Forms"), AllureTag("smoke")), tag: "@mine" }, () =>
  expect(test.info().tags).toEqual(["@mine", "@smoke"]),
);

test("own annotation", { annotation: [...Forms.annotation, { type: "mine" }] }, () =>
  expect(test.info().annotations.at(-1)!.type).toBe("mine"),
);

test("lost annotation", { ...testOptions(AllureEpic("Lost")), annotation: { type: "mine" } }, () => {});

test.describe("Outer", Forms, () => {
  test.describe.configure({ retries: 1 });

  test("retried", () => expect(test.info().retry).toBe(1));

  test.describe(() => {
    test("unnamed", () => {});
  });
});

test.describe.skip("skipped", Forms, () => {
  test("in describe.skip", () => {});
});
