// A shared package that is compiled by plain tsc, so its users see JavaScript and declaration files.
import { AllureLayer, AllureMeta, AllureParameter, AllureSeverity, AllureStep, AllureTag } from "allure-attributes";
import { BeforeEach } from "allure-attributes/vitest";

export const Smoke = AllureMeta(AllureTag("smoke"), AllureSeverity("critical"));

/** @AllureEpic("Storefront") */
export interface Storefront {}

@AllureLayer("web")
export abstract class WebTest {
  @BeforeEach
  openSession() {
    this.logIn("alice", "correct horse");
  }

  @AllureStep("Log in as {user}")
  @AllureParameter("password", { mode: "masked" })
  logIn(user: string, password: string) {}
}
