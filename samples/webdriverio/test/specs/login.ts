import { expect } from "@wdio/globals";
import { AllureEpic, AllureSeverity } from "allure-attributes";
import { BeforeEach, Test, TestClass } from "allure-attributes/webdriverio";
import { LoginPage } from "../pages/login.page.js";

@TestClass
@AllureEpic("Accounts")
class LoginTests {
  page = new LoginPage();

  @BeforeEach
  async open() {
    await this.page.open();
  }

  @Test
  @AllureSeverity("critical")
  async greetsTheUser() {
    await this.page.logIn("alice", "correct horse");
    await expect(this.page.heading).toHaveText("Hello, alice");
    await this.page.screenshot();
  }
}
