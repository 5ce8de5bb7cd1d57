import { $, $$, browser } from "@wdio/globals";
import { AllureAttachment, AllureStep } from "allure-attributes";
import type { Account } from "./account.js";

const HTML = '<input id="user"><input id="password"><h1>Shop</h1><ul><li>tea</li><li>jam</li></ul>';

export class Page implements Account {
  async open() {
    await browser.url(`data:text/html,${encodeURIComponent(HTML)}`);
  }

  async logIn(user: string, password: string) {
    await $("#user").setValue(user);
    await $("#password").setValue(password);
  }

  @AllureStep("Find the field")
  field() {
    return $("#user");
  }

  @AllureStep("Find the items")
  items() {
    return $$("li");
  }

  @AllureStep("Read {selector}")
  async read(selector: string) {
    return $(selector).getText();
  }

  @AllureStep("Look at {thing}")
  async look(thing: unknown) {}

  @AllureStep("Expect {text}")
  async expectHeading(text: string, check: (heading: ReturnType<typeof $>) => unknown) {
    await check($("h1"));
  }

  @AllureAttachment("Picture")
  picture() {
    return browser.takeScreenshot();
  }
}

export const page = new Page();
