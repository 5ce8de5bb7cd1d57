import { AllureStep } from "allure-attributes";
import type { ShopTests } from "./shop.js";

export class Cart implements ShopTests {
  @AllureStep("Add {item}")
  add(item: string) {
    return item;
  }

  @AllureStep()
  empty() {
    return "never called";
  }

  @AllureStep()
  pay() {
    throw new Error("Declined");
  }
}
