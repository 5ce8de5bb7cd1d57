import {
  AllureAttachment,
  AllureBefore,
  AllureEpic,
  AllureFeature,
  AllureIssue,
  AllureName,
  AllureSeverity,
  AllureStep,
  AllureSteps,
  AllureTmsItem,
} from "allure-attributes";
import { Test, TestClass } from "allure-attributes/vitest";

@AllureSteps({ except: ["count"] })
class Cart {
  private readonly items: string[] = [];

  @AllureStep("Add {quantity} × {product.name}")
  add(product: { name: string }, quantity: number) {
    this.items.push(...Array(quantity).fill(product.name));
  }

  empty() {
    this.items.length = 0;
  }

  count() {
    return this.items.length;
  }
}

@AllureBefore("Connect to {host}")
class Till {
  constructor(readonly host: string) {}

  @AllureStep("Print the receipt")
  @AllureAttachment("Receipt")
  async print(cart: Cart) {
    return { items: cart.count() };
  }
}

@TestClass
@AllureEpic("Shop")
@AllureFeature("Cart")
class CartTests {
  @Test
  @AllureName("A receipt lists what was bought")
  @AllureSeverity("critical")
  @AllureIssue("SHOP-17")
  @AllureTmsItem(101)
  async printsReceipt() {
    const cart = new Cart();
    cart.add({ name: "Mug" }, 2);
    await new Till("till-1").print(cart);
    cart.empty();
  }
}
