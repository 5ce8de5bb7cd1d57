import { AllureFeature } from "allure-attributes";
import { Test, TestClass } from "allure-attributes/vitest";

const { ShopTests } = require("./out/base.js") as typeof import("./src/base.js");

@TestClass()
@AllureFeature("Cart")
class CartTests extends ShopTests {
  @Test
  switchesUser() {
    this.logIn("bob", "battery staple");
  }
}
