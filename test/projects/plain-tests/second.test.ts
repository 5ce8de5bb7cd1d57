import { allure, AllureStep } from "allure-attributes";
import { TestCase, TestClass } from "allure-attributes/vitest";

@TestClass
class Beside {
  @AllureStep("Row {0}")
  @TestCase({ at: new Date(0), bytes: new Uint8Array(2) })
  classTest(row: object) {
    allure.attachment("bytes", new TextEncoder().encode("text"));
  }
}
