import { allure, AllureParameter, AllureStep } from "allure-attributes";
import { test } from "vitest";

class Money {
  constructor(readonly cents: number) {}
}

allure.addFormatter(Money, (money) => `$${(money.cents / 100).toFixed(2)}`);

class Card {
  constructor(
    readonly holder: string,
    readonly number: string,
  ) {}

  toString() {
    return this.number;
  }
}

class Checkout {
  @AllureStep("Pay {amount} with the PIN {pin}")
  @AllureParameter("amount", { name: "total" })
  @AllureParameter("card", { mask: ["number"] })
  @AllureParameter("pin", { mode: "masked" })
  @AllureParameter("gateway", { ignore: true })
  pay(amount: Money, card: Card, pin: string, gateway: object) {
    allure.attachment("Request", `card=${card.number}&pin=${pin}`);
  }

  @AllureStep
  connect(apiKey: string, options: object) {}
}

test("pays", () => {
  new Checkout().pay(new Money(1250), new Card("Alice", "4111 1111 1111 1111"), "8642", {});
});

test("keeps secrets by name and by value", () => {
  process.env.SHOP_PASSWORD = "correct horse";
  new Checkout().connect("key-123", { refreshToken: "refresh-456" });
  const session = allure.secret("session-789");
  allure.step(`Open /account?session=${session}`);
  allure.step("Type correct horse");
});

test("what scrubbing does not cover", () => {
  const [short, long] = allure.secret(["123", "open sesame"]);
  allure.step(`${short} ${Buffer.from(long!).toString("hex")} ${long!.toUpperCase()} ${long}`);
  allure.attachment("Binary", Buffer.from(`\0${long}`));
});
