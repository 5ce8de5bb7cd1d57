import { AllureStep } from "allure-attributes";

class LoginPage {
  @AllureStep
  async logIn(user, password, keep = false) {}

  @AllureStep
  unlock(user = "ann", password = "") {}
}

test("logs in, compiled by preset-env", async () => {
  await new LoginPage().logIn("ann", "hush-babel");
  new LoginPage().unlock("bob", "hush-default");
});
