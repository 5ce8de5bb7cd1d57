import { expect, test } from "@playwright/test";
import { AllureParameter, AllureStep } from "allure-attributes";

const PASSWORD = process.env.SHOP_PASSWORD!;

class Account {
  @AllureStep("Log in as {user}")
  @AllureParameter("password", { mode: "masked" })
  async logIn(user: string, password: string) {
    await test.step(`Type ${password}`, () => {});
  }
}

// It fails, so that the next test has another worker.
test("is refused", async () => {
  await new Account().logIn("ann", PASSWORD);
  expect(PASSWORD).toBe("");
});

test("logs in", () => new Account().logIn("bob", PASSWORD));
