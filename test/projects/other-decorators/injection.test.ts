import "reflect-metadata";
import { AllureBefore, AllureParameter, AllureStep } from "allure-attributes";
import { Test, TestClass } from "allure-attributes/vitest";
import { container, inject, injectable, singleton } from "tsyringe";
import { expect } from "vitest";

const Route = (path: string) => (_target: object, _key: string, descriptor: PropertyDescriptor) => {
  Reflect.defineMetadata("route", path, descriptor.value);
};

container.register("token", { useValue: "t0ken!" });

@injectable()
class Clock {}

@injectable()
@AllureBefore("Connect")
class Api {
  constructor(
    readonly clock: Clock,
    @inject("token") @AllureParameter({ mode: "masked" }) readonly token: string,
  ) {}

  @AllureStep
  @Route("/cart")
  cart(id: number) {}
}

@AllureBefore("Open")
@singleton()
export class Shop {
  constructor(
    readonly api: Api,
    @inject("token") readonly token: string,
  ) {}
}

@TestClass({ create: (type) => container.resolve(type) })
@injectable()
class Injection {
  constructor(private readonly shop: Shop) {}

  @Test
  resolves() {
    this.shop.api.cart(1);
    expect(container.resolve(Shop)).toBe(this.shop);
    expect(this.shop.api.clock).toBeInstanceOf(Clock);
    expect([this.shop.token, this.shop.api.token]).toEqual(["t0ken!", "t0ken!"]);
    expect(Reflect.getMetadata("design:paramtypes", Api.prototype, "cart")).toEqual([Number]);
    expect(Reflect.getMetadata("route", Api.prototype.cart)).toBe("/cart");
  }
}
