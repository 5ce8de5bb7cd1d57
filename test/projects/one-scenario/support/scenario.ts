// What each runner runs, as three tests in this order.
import assert from "node:assert/strict";
import { allure } from "allure-attributes";
import { Shop } from "./shop.js";

const shop = new Shop();

export const scenario: Record<string, () => Promise<void>> = {
  "calls nothing": async () => assert.fail(`Refused ${process.env.SHOP_TOKEN}`),

  buys: async () => {
    allure.epic("Shop");
    allure.issue("BUG-1");
    allure.parameter("currency", "EUR");
    const password = process.env.ALICE_PASSWORD!;
    await shop.logIn("alice", password);
    // The second starts while the first runs, and ends before it.
    let finishFirst!: () => void;
    const first = shop.load("cart", new Promise<void>((resolve) => (finishFirst = resolve)));
    await Promise.all([first, shop.load("prices", Promise.resolve()).then(finishFirst)]);
    shop.receipt(`${password} ${process.env.SHOP_TOKEN}`);
  },

  "is refused": () => shop.logIn("mallory", process.env.MALLORY_PASSWORD!),
};
