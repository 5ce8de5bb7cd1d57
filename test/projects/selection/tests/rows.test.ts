import assert from "node:assert/strict";
import {
  AllureBddHierarchy,
  AllureDescription,
  AllureEpic,
  AllureId,
  AllureMeta,
  AllureName,
  AllureOwner,
  AllureSeverity,
  AllureStep,
  AllureTag,
} from "allure-attributes";
import { BeforeEach, Fails, Retry, row, Skip, Test, TestCaseSource, TestClass, testContext } from "#runner";

const Slow = AllureMeta(AllureTag("slow"), AllureSeverity("minor"));

const PRICES: Record<string, number> = { tea: 8, mug: 10, pot: 31, cup: 4 };

let attempts = 0;

/** Playwright starts a new process for a retry. */
const isFirstAttempt = () => ((testContext() as { retry?: number }).retry ?? attempts++) === 0;

class Shop {
  @AllureStep()
  logInAsAdmin() {}

  @AllureStep()
  openURL() {}

  @AllureStep("{method} stays")
  checkOut() {}
}

@TestClass
@AllureEpic("Shop")
@AllureSeverity("critical")
class PriceTests {
  @AllureName("{product} costs {price}")
  @AllureOwner("method")
  @AllureDescription("Of the method.")
  @AllureBddHierarchy({ feature: "Prices", story: "Food" })
  @TestCaseSource([
    ["tea", 8],
    row(
      ["mug", 10],
      AllureId(12),
      AllureOwner("row"),
      AllureDescription("Of the row.", { append: true }),
      AllureBddHierarchy({ feature: "Crockery" }),
    ),
    row(["jam", 0], Skip("Not sold yet"), AllureId(13)),
    row(["pot", 30], Fails("Rounded up"), Slow),
    row(["cup", 4], Retry(1), AllureName("{product} on a second try"), Slow),
  ])
  hasPrice(product: string, price: number) {
    if (product === "cup") assert.ok(!isFirstAttempt());
    assert.equal(PRICES[product], price);
  }

  @TestCaseSource(() => [row("tea", AllureName("alone: {0}"))])
  isSold(product: string) {
    assert.ok(PRICES[product]);
  }
}

@TestClass
@AllureEpic("Tax, duty | fees")
class TaxTests {
  @BeforeEach
  clearCookies() {}

  @Test
  namesItsSteps() {
    const shop = new Shop();
    shop.logInAsAdmin();
    shop.openURL();
    shop.checkOut();
  }

  @Test
  @Fails
  async rejects() {
    throw new TypeError("No rate");
  }

  @Test
  @Fails("It was broken")
  wasFixed() {}
}
