import { Inject, Injectable } from "@nestjs/common";
import { Test } from "@nestjs/testing";
import { expect, test } from "vitest";
import { Prices } from "../src/prices.js";

@Injectable()
class Cart {
  constructor(
    readonly prices: Prices,
    @Inject("currency") readonly currency: string,
  ) {}
}

test("a class outside the tsconfig's include is injected by its types", async () => {
  const providers = [Cart, Prices, { provide: "currency", useValue: "EUR" }];
  const cart = (await Test.createTestingModule({ providers }).compile()).get(Cart);
  expect([cart.prices.of("tea"), cart.currency]).toEqual([3, "EUR"]);
});
