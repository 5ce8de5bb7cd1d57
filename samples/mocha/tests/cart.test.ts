import { AllureFeature, AllureStep } from "allure-attributes";
import { Test, TestClass } from "allure-attributes/mocha";
import assert from "node:assert/strict";

class Cart {
  readonly items: string[] = [];

  @AllureStep("Add {product}")
  add(product: string) {
    this.items.push(product);
  }
}

@TestClass
@AllureFeature("Cart")
class CartTests {
  @Test
  addsProduct() {
    const cart = new Cart();
    cart.add("tea");
    assert.deepEqual(cart.items, ["tea"]);
  }
}
