import { AllureFeature, AllureParameter, AllureStep } from "allure-attributes";
import { TestCase, TestClass } from "allure-attributes/vitest";
import { expect } from "vitest";

class LoginPage {
  @AllureStep("Log in as {user}")
  @AllureParameter("password", { mode: "masked" })
  async logIn(user: string, password: string) {
    return password === "correct horse" ? `Hello, ${user}` : "Wrong password";
  }
}

@TestClass()
@AllureFeature("Login")
class LoginTests {
  @TestCase("alice")
  @TestCase("bob")
  async greets(user: string) {
    expect(await new LoginPage().logIn(user, "correct horse")).toBe(`Hello, ${user}`);
  }
}
