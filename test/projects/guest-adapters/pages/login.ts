import { allure, AllureAfter, AllureBefore, AllureStep } from "allure-attributes";

export interface Login {
  /**
   * @AllureStep("Log in as {user}")
   * @AllureParameter("password", { mode: "masked" })
   */
  logIn(user: string, password: string): Promise<void>;
}

export class LoginPage implements Login {
  async logIn(user: string, password: string) {
    if (user === "mallory") throw new Error(`Wrong password ${password}`);
  }

  @AllureStep("Hang")
  hang() {
    return new Promise(() => {});
  }

  @AllureBefore("Open")
  open() {
    allure.epic("Shop");
  }

  @AllureAfter("Close")
  close() {}
}
