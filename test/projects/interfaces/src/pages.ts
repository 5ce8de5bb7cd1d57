// These classes have no decorator, and the file imports nothing from allure-attributes.
import type { Cart, Login } from "@contracts";

export class LoginPage implements Login {
  async logIn(user: string, passphrase: string) {}

  reset = (code: string) => {};
}

export class CartPage implements Cart {
  add(item: string) {
    this.isEmpty();
    this.refresh();
  }

  isEmpty() {
    return false;
  }

  refresh() {}
}
