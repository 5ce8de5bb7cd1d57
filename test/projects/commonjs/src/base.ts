// tsc compiles this to CommonJS, so it gets the package's CommonJS build while the test file gets the ESM one.
import { allure, AllureEpic, AllureParameter, AllureStep } from "allure-attributes";
import { BeforeEach, Test } from "allure-attributes/vitest";

@AllureEpic("Shop")
export abstract class ShopTests {
  @BeforeEach
  openSession() {
    this.logIn("alice", "correct horse");
  }

  @Test
  inherited() {
    allure.logStep(`Loaded by ${typeof require === "function" && require.cache[__filename] ? "require" : "Vite"}`);
  }

  @AllureStep("Log in as {user}")
  @AllureParameter("password", { mode: "masked" })
  logIn(user: string, password: string) {}
}
