import { AllureFeature, AllureTag } from "allure-attributes";
import { BeforeEach, Test, TestClass } from "allure-attributes/playwright";
import { test } from "../support/fixtures.js";
import type { LoginPage } from "../support/login-page.js";

const PASSWORD = process.env.SHOP_PASSWORD ?? "correct horse";

@TestClass({ test, fixtures: ["loginPage"], use: { viewport: { width: 800, height: 600 } } })
@AllureFeature("Login")
class LoginTests {
  constructor(private readonly fixtures: { loginPage: LoginPage }) {}

  @BeforeEach
  async openPage() {
    await this.fixtures.loginPage.open();
  }

  @Test
  @AllureTag("smoke")
  async greetsTheUser() {
    const { loginPage } = this.fixtures;
    await loginPage.logIn("alice", PASSWORD);
    await loginPage.see("Hello, alice");
    await loginPage.screenshot();
  }
}

test("a plain test, which fails", async ({ loginPage }) => {
  await loginPage.open();
  await test.step("As a guest", () => loginPage.logIn("guest", PASSWORD));
  await loginPage.see(`Hello, ${PASSWORD}`);
});
