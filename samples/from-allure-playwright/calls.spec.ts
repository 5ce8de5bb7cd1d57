import { expect, test } from "@playwright/test";
import * as allure from "allure-js-commons";

class Account {
  user?: string;

  async logIn(user: string, password: string) {
    await allure.step(`Log in as ${user}`, async (step) => {
      await step.parameter("user", user);
      await step.parameter("password", password, "masked");
      if (password === "correct horse") this.user = user;
    });
  }
}

test("logs in", async () => {
  await allure.feature("Login");
  await allure.issue("SHOP-17");
  const account = new Account();
  await account.logIn("alice", "correct horse");
  expect(account.user).toBe("alice");
});
