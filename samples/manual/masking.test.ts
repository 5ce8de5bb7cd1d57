import { allure, AllureParameter, AllureStep } from "allure-attributes";
import { test } from "vitest";

class LoginPage {
  @AllureStep("Log in as {user}")
  @AllureParameter("password", { mode: "masked" })
  logIn({ user, password }: { user: string; password: string }) {
    allure.attachment("Request", `user=${user}&password=${password}`);
  }
}

test("alice logs in", () => {
  new LoginPage().logIn({ user: "alice", password: "swordfish" });
});
