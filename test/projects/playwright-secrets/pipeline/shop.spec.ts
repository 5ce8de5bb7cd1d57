import { expect, test } from "@playwright/test";
import { allure } from "allure-attributes";
import { Test, TestClass, testContext } from "allure-attributes/playwright";

const { LATE = "", MASKED, SHOP_PASSWORD } = process.env;

test("uses the session", () => test.step(`Send ${MASKED}`, () => {}));

test(`is called ${LATE}`, { annotation: { type: "token", description: LATE } }, () => {
  for (const piece of ["in pieces: ", LATE.slice(0, 2), LATE.slice(2)]) process.stdout.write(piece);
  allure.secret(LATE);
});

@TestClass
class ConfigTests {
  @Test
  readsTheConfig() {
    expect(testContext().config.metadata.password).toBe(SHOP_PASSWORD);
  }
}
