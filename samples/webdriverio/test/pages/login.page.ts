import { $, browser } from "@wdio/globals";
import { AllureAttachment, AllureParameter, AllureStep } from "allure-attributes";

const FORM = `<input id="user"><input id="password" type="password"><h1>Log in</h1>
  <button onclick="document.querySelector('h1').textContent = 'Hello, ' + user.value">Go</button>`;

export class LoginPage {
  get heading() {
    return $("h1");
  }

  @AllureStep("Open the login page")
  async open() {
    await browser.url(`data:text/html,${encodeURIComponent(FORM)}`);
  }

  @AllureStep("Log in as {user}")
  @AllureParameter("password", { mode: "masked" })
  async logIn(user: string, password: string) {
    await $("#user").setValue(user);
    await $("#password").setValue(password);
    await $("button").click();
  }

  @AllureAttachment("The page")
  screenshot() {
    return browser.takeScreenshot();
  }
}
