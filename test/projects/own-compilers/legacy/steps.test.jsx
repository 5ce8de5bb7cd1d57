import { AllureStep } from "allure-attributes";
import { expect, test } from "vitest";

const doubles = (_target, _key, { value }) => ({
  value(...args) {
    return value.apply(this, args) * 2;
  },
});

class Cart {
  @AllureStep("Add {product}")
  @doubles
  add(product) {
    return product.length;
  }
}

test("reports", () => expect(new Cart().add("tea")).toBe(6));
