import { expect, type Page, test } from "@playwright/test";
import { AllureParameter, AllureStep } from "allure-attributes";

class LoginPage {
  constructor(private readonly page: Page) {}

  @AllureStep("Log in as {user}")
  @AllureParameter("password", { mode: "masked" })
  async logIn(user: string, password: string) {
    await this.page.getByLabel("User").fill(user);
    await this.page.getByLabel("Password").fill(password);
  }
}

test("takes a user and a password", async ({ page }) => {
  await page.setContent('<label>User <input></label> <label>Password <input type="password"></label>');
  await new LoginPage(page).logIn("alice", "correct horse");
  await expect(page.getByLabel("User")).toHaveValue("alice");
});
