import { AllureStep } from "allure-attributes";
import { action, autorun, observable } from "mobx";
import { expect, test } from "vitest";

const subclassed = (Base) => class extends Base {};

@subclassed
class Cart {
  @observable accessor last = "";

  @AllureStep("Add {product}")
  @action
  add(product) {
    this.last = product;
  }
}

test("reports", () => {
  const cart = new Cart();
  const seen = [];
  autorun(() => seen.push(cart.last));
  cart.add("tea");
  expect(seen).toEqual(["", "tea"]);
});
