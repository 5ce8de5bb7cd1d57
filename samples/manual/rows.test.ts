import { AllureId, AllureName } from "allure-attributes";
import { Fails, row, Skip, TestCaseSource, TestClass } from "allure-attributes/vitest";
import { expect } from "vitest";

const postage = (country: string) => (country === "NO" ? 5 : 9);

@TestClass
class PostageTests {
  @AllureName("Postage to {country}")
  @TestCaseSource([
    ["NO", 5],
    row(["SE", 9], AllureId(33)),
    row(["DK", 7], Fails("The new rate is not in use yet")),
    row(["FI", 0], Skip("No deliveries yet")),
  ])
  costs(country: string, price: number) {
    expect(postage(country)).toBe(price);
  }
}
