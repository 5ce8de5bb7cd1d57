import { expect, test } from "vitest";

const calls = [];
const record = (target, key) => {
  calls.push([typeof target, key]);
};

@record
class Cart {
  @record
  add() {}
}

test("decorators are called as legacy ones", () => {
  expect(calls).toEqual([
    ["object", "add"],
    ["function", undefined],
  ]);
});
