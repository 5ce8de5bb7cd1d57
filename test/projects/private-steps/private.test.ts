import { AllureParameter, AllureStep } from "allure-attributes";
import { expect, test } from "vitest";

class Vault {
  open(code: string) {
    return this.#unlock(code) && Vault.#log("opened");
  }

  @AllureStep("Unlock with {code}")
  @AllureParameter("code", { mode: "masked" })
  #unlock(code: string) {
    return code === "1234";
  }

  @AllureStep
  static #log(text: string) {
    return true;
  }
}

test("private methods", () => {
  expect(new Vault().open("1234")).toBe(true);
});
