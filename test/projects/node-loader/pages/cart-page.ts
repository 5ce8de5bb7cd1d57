import { AllureStep, AllureSteps } from "allure-attributes";
import type { Rejection } from "@contracts/rejection";

export let dialect = "none";

const detectDialect = (...args: unknown[]): void => {
  dialect = typeof args[1] === "string" ? "legacy" : "standard";
};

const hideParameters = (first: object, _name: unknown, descriptor?: PropertyDescriptor) => {
  const method = descriptor?.value ?? first;
  const value = function (this: unknown, ...args: unknown[]) {
    return method.apply(this, args);
  };
  return (descriptor ? { ...descriptor, value } : value) as never;
};

export class OutOfStock extends Error implements Rejection {
  readonly reason = "stock";
}

@AllureSteps
export class CartPage {
  @AllureStep("Add {count} of {product}")
  @hideParameters
  add(product: string, count: number) {}

  @AllureStep("Remove {product}")
  remove = (product: string) => {};

  @detectDialect
  checkOut() {
    throw new OutOfStock("No tea");
  }
}
