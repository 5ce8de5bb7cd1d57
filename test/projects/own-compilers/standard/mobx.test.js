import { action, autorun, computed, observable } from "mobx";
import { expect, test } from "vitest";

class Cart {
  @observable accessor items = [];

  @computed
  get count() {
    return this.items.length;
  }

  @action
  add(...products) {
    for (const product of products) this.items.push(product);
  }
}

test("MobX reacts once to an action", () => {
  const cart = new Cart();
  const counts = [];
  autorun(() => counts.push(cart.count));
  cart.add("tea", "jam");
  expect(counts).toEqual([0, 2]);
});
