import { allure, AllureAttachment, AllureParameter, AllureStep } from "allure-attributes";
import type { Card, Cart, Product } from "../service/server.js";

/** The shop's HTTP API. Each call is a step in the report, with its arguments as parameters. */
export class ShopClient {
  private token?: string;

  constructor(private readonly url: string) {}

  @AllureStep("Log in as {user}")
  @AllureParameter("password", { mode: "masked" })
  async logIn(user: string, password: string) {
    const { token } = await this.send<{ token: string }>("POST", "/session", { user, password });
    this.token = allure.secret(token);
  }

  @AllureStep("Log out")
  async logOut() {
    await this.send("DELETE", "/session");
  }

  @AllureStep("Search for {query}")
  search(query: string) {
    return this.send<Product[]>("GET", `/products?${new URLSearchParams({ query })}`);
  }

  @AllureStep("Add {quantity} × {product} to the cart")
  add(product: string, quantity: number) {
    return this.send<Cart>("POST", "/cart/items", { product, quantity });
  }

  @AllureStep("Enter the coupon {code}")
  enterCoupon(code: string) {
    return this.send<Cart>("POST", "/cart/coupon", { code });
  }

  @AllureStep("Open the cart")
  @AllureAttachment("Cart")
  cart() {
    return this.send<Cart>("GET", "/cart");
  }

  @AllureStep("Pay by card")
  @AllureParameter("card", { mask: ["number"] })
  @AllureAttachment("Receipt")
  pay(card: Card) {
    return this.send<{ order: number; paid: number }>("POST", "/orders", { card });
  }

  private async send<Body>(method: string, path: string, body?: object): Promise<Body> {
    const headers = { "content-type": "application/json", authorization: `Bearer ${this.token}` };
    const response = await fetch(this.url + path, { method, headers, body: JSON.stringify(body) });
    const answer = await response.json();
    if (!response.ok)
      throw new Error(`${method} ${path} gave ${response.status}: ${(answer as { error: string }).error}`);
    return answer as Body;
  }
}
