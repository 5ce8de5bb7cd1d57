#!/usr/bin/env node
import "reflect-metadata";
import { Price, Wallet } from "./money";

const positions: number[] = [];
const inject = (_target: object, _name: unknown, position: number) => {
  positions.push(position);
};
const replace = <Base extends new (...args: never[]) => object>(base: Base) =>
  class extends (base as new (...args: unknown[]) => object) {
    isReplaced = true;
  } as unknown as Base;

namespace Limits {
  export const enum Items {
    Most = 9,
  }
}

@replace
class Till {
  static #opened = 0;
  neverSet?: string;

  static open(): Till {
    Till.#opened++;
    return new Till();
  }

  pay(price: Price, @inject wallet: Wallet) {}
}

const disposed: string[] = [];
{
  using _drawer = { [Symbol.dispose]: () => disposed.push("drawer") };
}

export const language = {
  till: { ...Till.open() },
  keys: Object.keys(Till.open()),
  types: Reflect.getMetadata("design:paramtypes", Till.prototype, "pay").map(({ name }: Function) => name),
  positions,
  most: Limits.Items.Most,
  disposed,
};
