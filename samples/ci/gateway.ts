import { setTimeout } from "node:timers/promises";
import { AllureAttachment, AllureStep } from "allure-attributes";

/** A payment gateway. GATEWAY=down puts it out of service. */
export class Gateway {
  private readonly isUp = process.env.GATEWAY !== "down";

  @AllureStep("Charge {amount}")
  @AllureAttachment("Receipt")
  charge(amount: number) {
    return { paid: this.isUp ? amount : 0 };
  }

  @AllureStep("Wait for the settlement")
  async settle() {
    while (!this.isUp) await setTimeout(1000);
    return "settled";
  }
}
