import { AllureFeature, AllureFlaky, AllureIssue, AllureName } from "allure-attributes";
import { Retry, Test, TestClass } from "allure-attributes/vitest";
import { expect } from "vitest";
import type { Storefront } from "../support/areas.js";
import { ShopTest } from "../support/shop-test.js";

@TestClass
@AllureFeature("Search")
class SearchTests extends ShopTest implements Storefront {
  // The shop turns away its first search, so the report shows a broken attempt under this test's retries.
  @Test
  @Retry(2)
  @AllureFlaky
  @AllureIssue("SHOP-17")
  @AllureName("A search finds each kind of tea")
  async findsTea() {
    const found = await this.shop.search("tea");
    expect(found.map(({ name }) => name)).toEqual(["Green tea", "Black tea"]);
  }
}
