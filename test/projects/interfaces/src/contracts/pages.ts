export interface Login {
  /**
   * @AllureStep("Log in as {user}")
   * @AllureParameter("password", { mode: "masked" })
   */
  logIn(user: string, password: string): Promise<void>;

  /** @AllureStep("Reset the password") */
  reset: (/** @AllureParameter({ mode: "masked" }) */ code: string) => void;
}

/** @AllureSteps({ except: ["isEmpty"] }) */
export interface Cart {
  add(item: string): void;
  isEmpty(): boolean;
}
