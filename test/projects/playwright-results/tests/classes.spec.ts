import { test as base, expect } from "@playwright/test";
import { allure, AllureFlaky, AllureId, AllureLink, AllureMuted, AllureName, AllureParameter } from "allure-attributes";
import { AfterAll, AfterEach, BeforeAll, BeforeEach, Retry, Skip, Slow, Test } from "allure-attributes/playwright";
import { TestCase, TestClass, testContext } from "allure-attributes/playwright";

const test = base.extend<{ currency: string }>({ currency: ["EUR", { option: true }] });

@TestClass({ test, fixtures: ["currency"], use: { currency: "CHF" } })
@AllureName("Prices")
class PriceTests {
  constructor(private readonly fixtures: { currency: string }) {}

  @BeforeAll
  static loadRates() {}

  @BeforeEach
  openList() {
    allure.step("Sort");
  }

  @AfterEach
  closeList() {}

  @AfterAll
  static dropRates() {}

  @Test
  @AllureId(7)
  usesItsOptions() {
    expect(this.fixtures.currency).toBe("CHF");
  }

  @TestCase("a", performance.now() + Math.random())
  @AllureParameter("time", { excluded: true })
  excludes(name: string, time: number) {
    allure.attachment("time", String(time));
  }

  @TestCase("b", Math.random())
  @AllureName("Named {name} at {time}")
  @AllureParameter("time", { excluded: true })
  excludesInName(name: string, time: number) {}

  @TestCase("one-secret")
  @TestCase("another-secret")
  @AllureParameter("password", { mode: "masked" })
  hasTwins(password: string) {}

  @Test
  @Slow("A large list")
  isSlow() {
    expect(testContext().timeout).toBe(90_000);
  }

  @TestCase(3)
  @Skip("Not sold yet")
  @AllureFlaky
  @AllureMuted
  @AllureLink("https://example.org/spec", { name: "Spec" })
  isSkipped(count: number) {}
}

@TestClass({ mode: "serial", slow: true })
@Retry(1)
class CheckoutTests {
  @Test
  fillsCart() {
    expect(testContext().timeout).toBe(90_000);
  }

  @Test
  paysAtSecondTry() {
    expect(testContext().retry).toBe(1);
  }

  @Test
  getsReceipt() {}
}
