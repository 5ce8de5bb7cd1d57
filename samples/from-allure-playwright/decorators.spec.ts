import { expect, test } from "@playwright/test";
import { allure, AllureParameter, AllureStep } from "allure-attributes";

class Account {
  user?: string;

  @AllureStep("Log in as {user}")
  @AllureParameter("password", { mode: "masked" })
  async logIn(user: string, password: string) {
    if (password === "correct horse") this.user = user;
  }
}

test("logs in", async () => {
  allure.feature("Login");
  allure.issue("SHOP-17");
  const account = new Account();
  await account.logIn("alice", "correct horse");
  expect(account.user).toBe("alice");
});
