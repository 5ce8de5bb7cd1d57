import assert from "node:assert/strict";
import { allure } from "allure-attributes";
import { AfterEach, Test, TestClass } from "allure-attributes/webdriverio";
import { page } from "../support/page.js";

const refuse = async () => {
  await page.look("the door");
  throw new Error(`Refused ${process.env.SHOP_TOKEN}`);
};

for (const hook of [before, beforeEach, afterEach, after]) {
  describe(`Hook ${[before, beforeEach, afterEach, after].indexOf(hook)}`, () => {
    hook(refuse);
    it("has a hook", () => {});
  });
}

@TestClass
class Untidy {
  @AfterEach
  tidy() {
    assert.fail("Left a mess");
  }

  @Test
  leaves() {}
}

describe("Shop", () => {
  it("opens", () => allure.allureId("9"));
});
