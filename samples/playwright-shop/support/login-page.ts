import { expect, type Locator, type Page } from "@playwright/test";
import { AllureAttachment, AllureParameter, AllureStep } from "allure-attributes";

export class LoginPage {
  constructor(private readonly page: Page) {}

  @AllureStep("Open the login page")
  open() {
    return this.page.goto("/login");
  }

  @AllureStep("Log in as {user}")
  @AllureParameter("password", { mode: "masked" })
  async logIn(user: string, password: string) {
    await this.page.getByLabel("User").fill(user);
    await this.page.getByLabel("Password").fill(password);
    await this.press(this.page.getByRole("button"));
  }

  @AllureStep("Press {button}")
  async press(button: Locator) {
    await button.click();
  }

  @AllureStep("See {text}")
  async see(page: Page, text: string) {
    await expect.soft(page.getByRole("heading")).toHaveText(text, { timeout: 500 });
  }

  @AllureAttachment("Screenshot")
  screenshot() {
    return this.page.screenshot();
  }
}
