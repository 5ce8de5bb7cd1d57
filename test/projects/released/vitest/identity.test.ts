import { Contract } from "#library";
import { allure, AllureParameter } from "allure-attributes";
import { Test, TestCase, TestClass, testContext } from "allure-attributes/vitest";
import { describe, expect, test } from "vitest";

describe("Outer", () => {
  describe("Inner", () => {
    test("is nested", () => expect(1).toBe(1));
  });
});

test("has tags in its title @allure.id:21 @allure.label.epic:Titles", () => {});

test("has a twin", () => {});
test("has a twin", () => {});

test("repeats", { repeats: 1 }, () => {});

test.each(["north", "south"])("tells itself apart", (region) => allure.parameter("region", region));

test("has secret-title in its title", () => void allure.secret("secret-title"));

test("breaks", () => {
  throw new TypeError("It broke.");
});

const shopTest = test.extend({ shop: "the shop" });

@TestClass({ test: shopTest, fixtures: ["shop"] })
class OnVitest extends Contract {
  constructor(private readonly fixtures: { shop: string }) {
    super();
  }

  @Test
  getsFixture() {
    expect(this.fixtures.shop).toBe(testContext<{ shop: string }>().shop);
  }

  @TestCase("a", 1700000000)
  @AllureParameter("time", { excluded: true })
  excludes(name: string, time: number) {}
}
