import { AllureDescription } from "allure-attributes";
import { Test, TestClass } from "allure-attributes/playwright";
import { failToCheckOut, failToLogIn, shop } from "../scenario";

@TestClass
class ShopTests {
  /** Buys tea. */
  @Test
  @AllureDescription()
  async shops() {
    await shop();
  }

  @Test
  async failsToLogIn() {
    await failToLogIn();
  }

  @Test
  failsToCheckOut() {
    failToCheckOut();
  }
}
