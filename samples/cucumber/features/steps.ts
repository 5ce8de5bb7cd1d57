import assert from "node:assert/strict";
import { When } from "@cucumber/cucumber";
import { allure, AllureParameter, AllureStep } from "allure-attributes";
import "allure-cucumberjs";

class LoginPage {
  @AllureStep("Log in as {user}")
  @AllureParameter("password", { mode: "masked" })
  async logIn(user: string, password: string) {
    return password === "correct horse" ? `Hello, ${user}` : "Wrong password";
  }
}

When("{word} logs in with {string}", async (user: string, password: string) => {
  allure.epic("Accounts");
  assert.equal(await new LoginPage().logIn(user, password), `Hello, ${user}`);
});
