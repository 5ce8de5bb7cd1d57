import { AllureAttachment, AllureBefore, AllureParameter, AllureStep as Step } from "allure-attributes";

// Another library's decorator, in either dialect. Its wrapper hides the names of the parameters.
// oxlint-disable-next-line typescript/no-explicit-any
const retrying: any = (target: any, context: any, descriptor?: PropertyDescriptor) => {
  const method = descriptor?.value ?? target;
  function wrapper(this: unknown, ...args: unknown[]) {
    return method.apply(this, args);
  }
  return descriptor ? { ...descriptor, value: wrapper } : wrapper;
};

export abstract class Client {
  @AllureBefore("Connect")
  connect() {}

  @Step("Pay {amount}")
  @AllureParameter("card", { mode: "masked" })
  pay(amount: number, card: string) {}

  @AllureAttachment("Receipt")
  receipt() {
    return "base";
  }

  @Step("Refund {order}")
  @retrying
  refund(order: string) {}

  @Step("Ping {host}")
  ping = (host: string) => {};

  /** @AllureStep("Close with {reason}") */
  abstract close(reason: string): void;
}

@AllureBefore("Open the till")
export class Till {
  static opened = 0;
  readonly number = ++Till.opened;

  constructor(readonly cashier: string) {}
}
