import { AllureAttachment, AllureMeta, AllureParameter, AllureStep } from "allure-attributes";
import type { Account } from "./account.js";
import { AssertionError } from "./refusal.js";

const Loading = AllureMeta(AllureStep("Load {name}"), AllureParameter("ready", { ignore: true }));

export class Shop implements Account {
  async logIn(user: string, password: string) {
    await this.type(password);
    if (user !== "alice") throw new AssertionError(`Wrong password ${password}`);
  }

  @AllureStep("Type {text}")
  async type(text: string) {}

  @Loading
  async load(name: string, ready: Promise<unknown>) {
    await ready;
    this.parse(name);
  }

  @AllureStep("Parse {name}")
  parse(name: string) {}

  @AllureAttachment("Receipt")
  receipt(note: string) {
    return { total: 5, note };
  }
}
