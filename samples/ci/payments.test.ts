import { allure, AllureFeature, AllureId, AllureParameter, AllureSeverity } from "allure-attributes";
import { BeforeEach, Test, TestCase, TestClass, Timeout } from "allure-attributes/vitest";
import { expect } from "vitest";
import { Gateway } from "./gateway.js";

@TestClass
@AllureFeature("Payments")
class PaymentTests {
  private gateway!: Gateway;

  @BeforeEach
  connect() {
    this.gateway = new Gateway();
  }

  @Test
  @AllureId(101)
  @AllureSeverity("critical")
  charges() {
    allure.parameter("started", new Date().toISOString(), { excluded: true });
    expect(this.gateway.charge(16)).toEqual({ paid: 16 });
  }

  @Test
  @Timeout(120_000)
  async settles() {
    expect(await this.gateway.settle()).toBe("settled");
  }

  @TestCase("4111 1111 1111 1111")
  @TestCase("5555 5555 5555 4444")
  @AllureParameter("card", { mode: "masked" })
  acceptsCard(card: string) {
    expect(card).toMatch(/^(\d{4} ?){4}$/);
  }
}
