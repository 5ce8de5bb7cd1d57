import { AllureStep } from "allure-attributes";

declare const test: (title: string, body: () => Promise<void>) => void;

class LoginPage {
  @AllureStep("Log in as {user}")
  async logIn(user: string, password: string, keep = false) {}
}

test("logs in, compiled for ES2016", () => new LoginPage().logIn("ann", "hush-es2016"));
