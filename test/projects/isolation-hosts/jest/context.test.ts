import { allure } from "allure-attributes";
import { Retry, Test, TestClass, testContext } from "allure-attributes/jest";

beforeEach(function (this: { shop?: string }) {
  this.shop = "Corner";
});

@TestClass
class ContextTests {
  @Test
  @Retry(1)
  knowsItself() {
    allure.attachment("Context", JSON.stringify(testContext()));
    expect(testContext().retry).toBe(1);
  }
}
