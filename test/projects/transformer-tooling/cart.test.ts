import { Test, TestClass } from "allure-attributes/vitest";
import { Cart } from "./cart.js";
import { HomePage } from "./home-page.js";
import type { ShopTests } from "./shop.js";

@TestClass
class CartTests implements ShopTests {
  @Test
  adds() {
    new HomePage().open("/");
    new Cart().add("tea");
  }

  @Test
  pays() {
    new Cart().pay();
  }
}
