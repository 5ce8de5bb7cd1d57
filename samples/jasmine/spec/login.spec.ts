import { allure, AllureParameter, AllureStep } from "allure-attributes";

class LoginPage {
  @AllureStep("Log in as {user}")
  @AllureParameter("password", { mode: "masked" })
  async logIn(user: string, password: string) {
    return password === "correct horse" ? `Hello, ${user}` : "Wrong password";
  }
}

describe("Login", () => {
  it("greets", async () => {
    allure.epic("Accounts");
    expect(await new LoginPage().logIn("alice", "correct horse")).toBe("Hello, alice");
  });
});
