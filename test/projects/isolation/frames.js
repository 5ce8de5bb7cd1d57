import { AllureStep } from "allure-attributes";
import { Test, TestClass } from "allure-attributes/vitest";

@TestClass
export class FrameTests {
  @Test
  async throwsInSteps() {
    await this.outer();
  }

  @AllureStep
  async outer() {
    this.inner();
  }

  @AllureStep
  inner() {
    throw new Error("Out of stock", { cause: new Error("Sold") });
  }
}
