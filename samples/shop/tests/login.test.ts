import { AllureFeature, AllureName, AllureParameter } from "allure-attributes";
import { Test, TestCase, TestClass } from "allure-attributes/vitest";
import { expect } from "vitest";
import type { Storefront } from "../support/areas.js";
import { Smoke } from "../support/marks.js";
import { ShopTest } from "../support/shop-test.js";

@TestClass
@AllureFeature("Login")
class LoginTests extends ShopTest implements Storefront {
  @Test
  @Smoke
  @AllureName("A customer logs in and finds an empty cart")
  async logsIn() {
    await this.shop.logIn("alice", "correct horse");
    expect(await this.shop.cart()).toEqual({ items: [], total: 0 });
  }

  @TestCase("a wrong password", "alice", "battery staple")
  @TestCase("an unknown user", "bob", "correct horse")
  @AllureName("Login is refused for {reason}")
  @AllureParameter("password", { mode: "masked" })
  async refuses(reason: string, user: string, password: string) {
    await expect(this.shop.logIn(user, password)).rejects.toThrow("Wrong user or password");
  }
}
