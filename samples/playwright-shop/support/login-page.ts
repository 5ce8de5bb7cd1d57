import { expect, type Locator, type Page } from "@playwright/test";
import { AllureAttachment, AllureStep } from "allure-attributes";
import type { Login } from "./login.js";

export class LoginPage implements Login {
  constructor(private readonly page: Page) {}

  @AllureStep("Open the login page")
  open() {
    return this.page.goto("/login");
  }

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
  async see(text: string) {
    await expect(this.page.getByRole("heading")).toHaveText(text, { timeout: 2000 });
  }

  @AllureAttachment("Screenshot")
  screenshot() {
    return this.page.screenshot();
  }
}
