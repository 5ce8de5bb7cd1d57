import { AllureFeature, AllureStep } from "allure-attributes";
import { Test, TestClass } from "allure-attributes/vitest";
import { expect } from "vitest";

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
    expect(cart.items).toEqual(["tea"]);
  }
}
