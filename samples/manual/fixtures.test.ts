import { Test, TestClass } from "allure-attributes/vitest";
import { expect, test } from "vitest";

const shopTest = test.extend({ shopUrl: "https://shop.example.org" });

@TestClass({ test: shopTest, fixtures: ["shopUrl"] })
class AddressTests {
  constructor(private readonly fixtures: { shopUrl: string }) {}

  @Test
  usesHttps() {
    expect(new URL(this.fixtures.shopUrl).protocol).toBe("https:");
  }
}
