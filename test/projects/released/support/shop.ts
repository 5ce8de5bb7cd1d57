import {
  AllureAfter,
  AllureAttachment,
  AllureAttachmentFile,
  AllureBefore,
  AllureMeta,
  AllureOwner,
  AllureParameter,
  AllureStep,
  AllureSteps,
  AllureTag,
  type MetadataDecorator,
} from "allure-attributes";

export const Smoke: MetadataDecorator = AllureMeta(AllureTag("smoke"), AllureOwner("web-team"));

export class Refusal extends Error {}

/** @AllureEpic("Storefront") @AllureTag("from an interface") */
export interface Storefront {}

export interface Login {
  /**
   * @AllureStep("Log in as {user}")
   * @AllureParameter("password", { mode: "masked" })
   */
  logIn(user: string, password: string): void;
}

export class LoginPage implements Login {
  logIn(user: string, password: string) {}
}

@AllureSteps({ except: ["count"] })
export class Cart {
  add(item: string) {}

  count() {
    return 0;
  }
}

@AllureBefore("Connect to {host}")
@AllureParameter("key", { mode: "hidden" })
export class Till {
  constructor(host: string, key: string) {}

  @AllureStep
  open(apiKey: string) {}

  @AllureStep((total: number) => `Take ${total}`)
  @AllureParameter("total", { name: "amount" })
  @AllureParameter(1, { mask: ["number"] })
  @AllureParameter("gateway", { ignore: true })
  async take(total: number, card: { number: string }, gateway: object) {}

  @AllureStep("Ring {0} times")
  ring = (times: number) => {};

  @AllureAttachment("Receipt", { contentType: "text/plain", extension: ".txt", encoding: "base64", global: false })
  receipt() {
    return "cGFpZA==";
  }

  @AllureAttachmentFile("Manifest", { contentType: "application/json", global: false })
  manifest() {
    return "package.json";
  }

  @AllureAfter("Close the till")
  close() {}
}
