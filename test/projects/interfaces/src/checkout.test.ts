import type { Audited, CheckoutTests, ContractError } from "@contracts";
import { AllureDescription, AllureTag } from "allure-attributes";
import { Test, TestClass } from "allure-attributes/vitest";
import { Till } from "./clients.js";
import { HttpClient } from "./http-client.js";
import { CartPage, LoginPage } from "./pages.js";

class PriceError extends Error implements ContractError {
  clause = "4.2";
}

@AllureTag("base")
abstract class Base {
  @Test
  @AllureTag("base method")
  addsItem() {}
}

@TestClass
@AllureTag("class")
class Checkout extends Base implements CheckoutTests, Audited {
  @AllureTag("method")
  override addsItem() {}

  /**
   * Pages report **steps** that only their interfaces declare.
   *
   * @see LoginPage
   */
  @Test
  @AllureDescription({ append: true })
  async usesPages() {
    const login = new LoginPage();
    await login.logIn("alice", "correct horse");
    login.reset("one-time code");
    new CartPage().add("tea");
    this.sign("bob", "private key");
  }

  @Test
  usesOverrides() {
    const client = new HttpClient();
    client.connect();
    client.pay(5, "4111 1111");
    client.receipt();
    client.refund("A-1");
    client.ping("example.org");
    client.close("done");
  }

  @Test
  opensTill() {
    if (new Till("carol").number !== 1) throw new Error("The till was counted wrongly.");
  }

  @Test
  breaksContract() {
    throw new PriceError("The price is wrong.");
  }

  sign(name: string, secret: string) {}
}
