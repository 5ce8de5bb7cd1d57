import { Injectable } from "@nestjs/common";
import { Test } from "@nestjs/testing";
import { expect, test } from "vitest";
import { Prices } from "../src/prices.js";

interface Shop {
  /** @AllureStep("Add {product}") */
  add(product: string): number;
}

@Injectable()
class Cart implements Shop {
  constructor(private readonly prices: Prices) {}

  add(product: string) {
    return this.prices.of(product);
  }
}

test("reports", async () => {
  const module = await Test.createTestingModule({ providers: [Cart, Prices] }).compile();
  expect(module.get(Cart).add("tea")).toBe(3);
});
