import { AllureIssue, AllureMeta, AllureParameter, AllureStep, AllureTag } from "allure-attributes";
import { Test, TestClass } from "allure-attributes/vitest";

export interface Login {
  /**
   * @AllureStep("Log in as {user}")
   * @AllureParameter("password", { mode: "masked" })
   */
  logIn(user: string, password: string): Promise<void>;
}

export class LoginPage implements Login {
  async logIn(user: string, passphrase: string) {}
}

const Ticket = (id: number) => AllureMeta(AllureIssue(`SHOP-${id}`), AllureTag("audit"));

@Ticket(42)
export abstract class Audited {
  @AllureStep("Sign as {name}")
  @AllureParameter("key", { mode: "masked" })
  sign(name: string, key: string): void {}
}

@TestClass
class RefundTests implements Audited {
  @Test
  async signsRefund() {
    await new LoginPage().logIn("alice", "correct horse");
    this.sign("alice", "private key");
  }

  sign(name: string, secret: string) {}
}
