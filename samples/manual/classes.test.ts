import { AllureName } from "allure-attributes";
import {
  AfterEach,
  BeforeAll,
  BeforeEach,
  SkipIf,
  Test,
  TestCase,
  TestCaseSource,
  TestClass,
} from "allure-attributes/vitest";
import { expect } from "vitest";

const prices = new Map<string, number>();

abstract class ShopTests {
  protected cart: string[] = [];

  @BeforeAll
  static loadPrices() {
    prices.set("tea", 8).set("mug", 10);
  }

  @AfterEach
  emptyCart() {
    this.cart = [];
  }
}

@TestClass
class PriceTests extends ShopTests {
  @BeforeEach
  addTea() {
    this.cart.push("tea");
  }

  @Test
  startsWithTea() {
    expect(this.cart).toEqual(["tea"]);
  }

  @Test
  @SkipIf(!process.env.TAX_SERVICE, "There is no tax service")
  addsTax() {}

  @TestCase("tea", 8)
  @TestCase("mug", 10)
  @AllureName("One {product} costs {price}")
  hasPrice(product: string, price: number) {
    expect(prices.get(product)).toBe(price);
  }

  @TestCaseSource(() => ["jam", "pot"])
  isNotSold(product: string) {
    expect(prices.has(product)).toBe(false);
  }
}
