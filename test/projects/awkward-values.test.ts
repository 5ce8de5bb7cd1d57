import { createServer } from "node:http";
import { allure, AllureAttachment, AllureStep } from "allure-attributes";
import { Test, TestClass } from "allure-attributes/vitest";
import { expect } from "vitest";

const revoked = () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
};

const fail = (): never => {
  throw new Error("Hands off");
};

class Unformattable {
  id = 1;
}
allure.addFormatter(Unformattable, fail);

const cycle: Record<string, unknown> = {};
cycle.self = cycle;

const VALUES: Record<string, unknown> = {
  cycle,
  bigint: 10n ** 20n,
  symbol: Symbol("s"),
  getter: {
    get broken() {
      return fail();
    },
  },
  toString: { id: 1, toString: fail },
  revoked: revoked(),
  bare: Object.assign(Object.create(null), { id: 1 }),
  formatter: new Unformattable(),
  server: createServer(),
};

const thrown = (error: unknown) => {
  try {
    allure.step("throws", () => {
      throw error;
    });
  } catch (caught) {
    return caught === error;
  }
};

@TestClass
class Awkward {
  @AllureStep("{name} {value.id}")
  pass(name: string, value: unknown) {
    return value;
  }

  @AllureAttachment("{name}", { extension: "../../escaped" })
  attach(name: string, value: unknown) {
    return value;
  }

  @Test
  values() {
    const huge = { buffer: Buffer.alloc(100 * 1024 * 1024), array: Array.from({ length: 10_000_000 }).fill(0) };
    for (const [name, value] of Object.entries({ ...VALUES, ...huge }))
      expect(this.pass(name, value) === value).toBe(true);
  }

  @Test
  attachments() {
    for (const [name, value] of Object.entries(VALUES)) expect(this.attach(name, value) === value).toBe(true);
  }

  @Test
  changedLater() {
    const cart = { items: 1 };
    const bytes = Buffer.from("before");
    this.pass("cart", cart);
    this.attach("../<script>$&{0}", bytes);
    cart.items = 2;
    bytes.fill("x");
  }

  @Test
  errors() {
    const looped = new Error("looped");
    looped.cause = looped;
    const errors = [
      "a string",
      undefined,
      new AggregateError([new Error("one"), "two"], "several"),
      Object.freeze(new Error("frozen", { cause: new Error("the cause") })),
      new Error("\u001b[31mred\u001b[39m"),
      looped,
      revoked(),
    ];
    expect(errors.map(thrown)).not.toContain(false);
  }

  @Test
  throwsText() {
    throw "just text";
  }

  @Test
  throwsUndefined() {
    throw undefined;
  }

  @Test
  throwsAggregate() {
    throw new AggregateError([new Error("one"), new Error("two")], "several");
  }

  @Test
  throwsFrozen() {
    throw Object.freeze(new Error("frozen"));
  }
}
