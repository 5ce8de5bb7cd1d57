import { CartPage } from "@shop/pages";
import { Smoke, type Storefront, WebTest } from "@shop/test-kit";
import { Test, TestClass } from "allure-attributes/vitest";

@TestClass()
class CartTests extends WebTest implements Storefront {
  @Test
  @Smoke
  pays() {
    new CartPage().pay("4111 1111 1111 1111");
  }

  override logIn(name: string, secret: string) {
    super.logIn(name, secret);
  }
}
