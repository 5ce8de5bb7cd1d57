import { AllureEpic, AllureId, AllureMeta, AllureSeverity, AllureTag } from "allure-attributes";
import { testOptions } from "allure-attributes/vitest";
import { describe, expect, test } from "vitest";

const Smoke = AllureMeta(AllureTag("smoke"), AllureSeverity("critical"));

describe("Basket", testOptions(AllureEpic("Shop")), () => {
  test("adds an item", { ...testOptions(Smoke, AllureId(31)), timeout: 500 }, () => {
    expect(["tea"]).toHaveLength(1);
  });

  test.skip("takes a coupon", testOptions(AllureId(32)), () => {});
});
