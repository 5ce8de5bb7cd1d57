import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";

/** Fails on the first run in a checkout, which fills the cache. */
const readPrices = () => {
  if (existsSync("prices.cache")) return JSON.parse(readFileSync("prices.cache", "utf8"));
  writeFileSync("prices.cache", JSON.stringify({ tea: 8 }));
  throw new Error("The price cache is cold");
};

test("reads prices", () => expect(readPrices()).toEqual({ tea: 8 }));
