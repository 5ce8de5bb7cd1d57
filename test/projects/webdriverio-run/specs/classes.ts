import assert from "node:assert/strict";
import { AllureEpic, AllureId, AllureIssue, AllureName, AllureParameter, AllureSeverity } from "allure-attributes";
import { AfterAll, AfterEach, BeforeAll, BeforeEach, Retry, Skip, Test, TestCase } from "allure-attributes/webdriverio";
import { Fails, row, TestCaseSource, TestClass, testContext } from "allure-attributes/webdriverio";
import { page } from "../support/page.js";

let attempts = 0;

@TestClass
@AllureEpic("Shop")
@AllureName("The cart")
class Cart {
  @BeforeAll
  static async open() {
    await page.open();
  }

  @BeforeEach
  async read() {
    await page.read("h1");
  }

  @AfterEach
  tidy() {}

  @AfterAll
  static close() {}

  @Test
  @AllureId(7)
  @AllureSeverity("critical")
  @AllureIssue("BUG-1")
  @AllureName("Adds tea")
  async adds() {
    await page.read("li");
  }

  @TestCase("bob", "hush-row")
  @AllureParameter("password", { mode: "masked" })
  async logsIn(user: string, password: string) {
    await page.logIn(user, password);
  }

  @TestCaseSource([["tea"], row(["mug"], AllureSeverity("minor"))])
  sells(product: string) {}

  @Test
  @Fails("No refunds yet")
  refunds() {
    assert.fail("No refund");
  }

  @Test
  fails() {
    assert.fail("No tea");
  }

  @Test
  @Retry(1)
  passesLater() {
    assert.ok(attempts++ > 0);
  }

  @Test
  skipsItself() {
    testContext().skip();
  }

  @Test
  @Skip("Not sold yet")
  sellsJam() {}
}
