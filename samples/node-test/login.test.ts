import assert from "node:assert/strict";
import { test } from "node:test";
import { allure, AllureParameter, AllureStep } from "allure-attributes";

class LoginPage {
  @AllureStep("Log in as {user}")
  @AllureParameter("password", { mode: "masked" })
  async logIn(user: string, password: string) {
    return password === "correct horse" ? `Hello, ${user}` : "Wrong password";
  }
}

test("greets", async () => {
  allure.epic("Accounts");
  assert.equal(await new LoginPage().logIn("alice", "correct horse"), "Hello, alice");
});
