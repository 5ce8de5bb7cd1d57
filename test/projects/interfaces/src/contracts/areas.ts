/**
 * Tests of the shop.
 *
 * @AllureEpic("Shop") @AllureTag("shop") @AllureOwner("platform")
 * @AllureDescription
 */
export interface ShopTests {}

/** @AllureTag("cart") */
export interface CartTests extends ShopTests {
  /** @AllureTag("interface method") @AllureSeverity("critical") */
  addsItem(): void;
}

/** @AllureTag("payment") @AllureOwner("payments") */
export interface PaymentTests<Currency> extends ShopTests {
  currency?: Currency;
}

export type CheckoutTests = CartTests & PaymentTests<"EUR">;
