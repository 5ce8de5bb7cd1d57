// A shared package that is used as source, and has the other dialect of decorators.
import { AllureParameter, AllureStep } from "allure-attributes";

export class CartPage {
  @AllureStep("Pay with {card}")
  pay(@AllureParameter({ mode: "masked" }) card: string) {}
}
