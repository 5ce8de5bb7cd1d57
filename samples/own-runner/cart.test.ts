import assert from "node:assert/strict";
import { allure, AllureParameter, AllureStep } from "allure-attributes";
import { after, before, describe, run, test } from "./runner.js";

class Cart {
  total = 0;

  @AllureStep("Add {product}")
  async add(product: string, price: number) {
    this.total += price;
  }

  @AllureStep("Redeem a voucher")
  @AllureParameter(0, { mode: "masked" })
  redeem(code: string) {
    throw new Error(`The voucher ${code} has expired`);
  }
}

describe("Cart", () => {
  before("Open the shop", () => allure.feature("Cart"));
  after("Close the shop", () => allure.attachment("Shop log", "closed"));

  describe("totals", () => {
    test(
      "adds prices",
      async () => {
        const cart = new Cart();
        await Promise.all([cart.add("tea", 8), cart.add("mug", 10)]);
        assert.equal(cart.total, 18);
      },
      { labels: [{ name: "ALLURE_ID", value: "7" }] },
    );
    test("starts with a bonus", () => assert.equal(new Cart().total, 5));
  });

  test("takes a voucher", () => new Cart().redeem("SPRING-2291"));
  test("takes a gift card", () => new Cart().add("gift card", -25), { skip: "Gift cards are not sold yet" });
  test("waits for stock", () => allure.step("Wait", () => new Promise((done) => setTimeout(done, 1000))), {
    timeout: 50,
  });
});

describe("Orders", () => {
  before("Connect", () => Promise.reject(new Error("No database")));
  test("lists orders", () => new Cart().add("tea", 8));
});

await run();
