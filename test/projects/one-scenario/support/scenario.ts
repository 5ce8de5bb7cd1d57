// What each runner runs, as three tests in this order. It uses nothing of Node, so that a browser can run it.
import { allure } from "allure-attributes";
import { AssertionError, secret } from "./refusal.js";
import { Shop } from "./shop.js";

const shop = new Shop();
/** The value of SHOP_TOKEN, which `secrets.env` lists. */
const token = secret("token");

export const scenario: Record<string, () => Promise<void>> = {
  "calls nothing": async () => {
    throw new AssertionError(`Refused ${token}`);
  },

  buys: async () => {
    allure.epic("Shop");
    allure.issue("BUG-1");
    allure.parameter("currency", "EUR");
    const password = secret("alice");
    await shop.logIn("alice", password);
    // The second starts while the first runs, and ends before it.
    let finishFirst!: () => void;
    const first = shop.load("cart", new Promise<void>((resolve) => (finishFirst = resolve)));
    await Promise.all([first, shop.load("prices", Promise.resolve()).then(finishFirst)]);
    shop.receipt(`${password} ${token}`);
  },

  "is refused": () => shop.logIn("mallory", secret("mallory")),
};
