import { allure, AllureAttachment, AllureStep } from "allure-attributes";

export const pause = () => new Promise((resolve) => setTimeout(resolve, 5));

export interface Login {
  /**
   * @AllureStep("Log in as {user}")
   * @AllureParameter("password", { mode: "masked" })
   */
  logIn(user: string, password: string): Promise<void>;
}

export class Shop implements Login {
  async logIn(user: string, password: string) {
    await pause();
    await this.type("user");
    await this.type("password");
    await this.request(`Basic ${btoa(`${user}:${password}`)} for ${password}`);
  }

  @AllureStep("Type the {field}")
  async type(field: string) {
    await pause();
    allure.step(`Focus the ${field}`);
  }

  @AllureAttachment("Request")
  async request(text: string) {
    await pause();
    return text;
  }

  @AllureStep
  async wait() {
    await pause();
  }
}
