import { AllureEpic, AllureFeature, AllureOwner, AllureTag } from "allure-attributes";
import { Test, TestClass } from "allure-attributes/vitest";

/** @AllureTag("web") */
interface RunsInBrowser {}

@AllureEpic("Shop")
@AllureOwner("shop-team")
abstract class ShopTests {}

@TestClass
@AllureFeature("Wish list")
@AllureOwner("web-team")
class WishListTests extends ShopTests implements RunsInBrowser {
  @Test
  @AllureTag("smoke")
  startsEmpty() {}
}
