import {
  allure,
  AllureAfter,
  AllureBefore,
  AllureDescription,
  AllureFeature,
  AllureIssue,
  AllureName,
  AllureTmsItem,
} from "allure-attributes";
import { AfterEach, BeforeEach, Skip, Test, TestCase, TestClass } from "allure-attributes/vitest";
import { expect } from "vitest";
import type { Orders } from "../support/areas.js";
import { Smoke } from "../support/marks.js";
import { ShopTest } from "../support/shop-test.js";

@TestClass
@AllureFeature("Checkout")
class CheckoutTests extends ShopTest implements Orders {
  @BeforeEach
  @AllureBefore("Open a session")
  async logIn() {
    await this.shop.logIn("alice", "correct horse");
  }

  @AfterEach
  @AllureAfter("Close the session")
  async logOut() {
    await this.shop.logOut();
  }

  /** The card is charged the total of the cart, and the customer gets a receipt. */
  @Test
  @Smoke
  @AllureName("A customer pays by card")
  @AllureDescription()
  @AllureTmsItem("TC-101")
  async paysByCard() {
    await this.shop.add("Green tea", 2);
    const receipt = await this.shop.pay({ number: "4111 1111 1111 1111", expires: "12/30" });
    allure.step("The receipt is for 16", () => expect(receipt.paid).toBe(16));
  }

  @TestCase("SPRING10", 18)
  @TestCase("HALF", 10)
  @TestCase("EXPIRED", 20)
  @AllureName("With the coupon {code}, two mugs cost {total}")
  async appliesCoupon(code: string, total: number) {
    await this.shop.add("Mug", 2);
    await this.shop.enterCoupon(code);
    expect(await this.shop.cart()).toMatchObject({ total });
  }

  @Test
  @Skip("The shop does not sell gift cards yet")
  @AllureIssue("SHOP-42")
  @AllureName("A customer buys a gift card")
  async buysGiftCard() {
    expect(await this.shop.add("Gift card", 1)).toMatchObject({ total: 25 });
  }
}
