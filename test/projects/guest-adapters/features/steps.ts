import { When } from "@cucumber/cucumber";
import { allure } from "allure-attributes";
import type { ShopWorld } from "./support/world";

let attempts = 0;

When("{word} logs in with {string}", function (this: ShopWorld, user: string, password: string) {
  return this.page.logIn(user, password);
});

When("it hangs", { timeout: 50 }, function (this: ShopWorld) {
  return this.page.hang();
});

When("it fails once", () =>
  allure.step("Try", () => {
    if (attempts++ === 0) throw new Error("Not yet");
  }),
);

When("it calls back", (done: () => void) => {
  allure.step("Call back", () => void setTimeout(done));
});
