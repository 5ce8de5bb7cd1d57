/** @AllureFeature("Login") */
export interface Login {
  /**
   * @AllureStep("Log in as {user}")
   * @AllureParameter("pw", { mode: "masked" })
   */
  logIn(user: string, pw: string): Promise<void>;
}
