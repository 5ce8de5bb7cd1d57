import "reflect-metadata";
import { AllureMeta, AllureParameter, AllureStep } from "allure-attributes";
import { Test, TestClass } from "allure-attributes/vitest";
import { container, injectable } from "tsyringe";
import { expect } from "vitest";

const Secret = AllureMeta(AllureParameter({ mode: "masked" }));

@injectable()
class Shop {
  @AllureStep
  logIn(@AllureParameter({ name: "login" }) user: string, @Secret password: string) {
    return password === "correct horse";
  }
}

@TestClass({ create: (type) => container.resolve(type) })
@injectable()
class LoginTests {
  constructor(private readonly shop: Shop) {}

  @Test
  logsIn() {
    expect(this.shop.logIn("alice", "correct horse")).toBe(true);
  }
}
