import { expect } from "@playwright/test";
import { allure, AllureParameter, AllureStep } from "allure-attributes";
import { test as base } from "playwright-bdd";
import { Fixture, When } from "playwright-bdd/decorators";

@Fixture("loginPage")
class LoginPage {
  @AllureStep("Log in as {user}")
  @AllureParameter("password", { mode: "masked" })
  @When("{word} logs in with {string}")
  async logIn(user: string, password: string) {
    allure.epic("Accounts");
    expect(password).toHaveLength(13);
  }
}

export const test = base.extend<{ loginPage: LoginPage }>({
  loginPage: async ({ baseURL }, use) => use(new LoginPage()),
});
