import assert from "node:assert";
import { expect, test } from "vitest";

const nested = (depth: number, leaf: unknown): unknown => (depth === 0 ? leaf : { down: nested(depth - 1, leaf) });
const numbers = (last: number) => [...Array.from({ length: 30_000 }, (_, index) => index), last];

class Point {
  x = 1;
}

test("text and number", () => expect("1").toBe(1));
test("undefined", () => expect(undefined).toBe(1));
test("expected undefined", () => expect(null).toBeUndefined());
test("empty text", () => expect("").toBe("a"));
test("texts", () => expect("a\nb").toBe("a\nc"));
test("long texts", () => expect(`${"x".repeat(5000)}a`).toBe(`${"x".repeat(5000)}b`));
test("zeros", () => expect(-0).toBe(0));
test("big integer", () => expect(1n).toBe(1));
test("deep", () => expect(nested(12, 1)).toEqual(nested(12, 2)));
test("long lists", () => expect(numbers(1)).toEqual(numbers(2)));
test("order of keys", () => expect({ b: 1, a: 1 }).toEqual({ a: 1, b: 2 }));
test("class", () => expect(new Point()).toStrictEqual({ x: 1 }));
test("set", () => expect(new Set([1])).toEqual([1]));
test("bytes", () => expect(Uint8Array.of(1, 2)).toEqual(Uint8Array.of(1, 3)));
test("secret member", () => expect({ password: "hush-actual", n: 1 }).toEqual({ password: "hush-actual", n: 2 }));
test("node:assert", () => assert.strictEqual(undefined, "1"));
test("soft text and number", () => expect.soft("1").toBe(1));
test("soft deep", () => expect.soft(nested(12, 1)).toEqual(nested(12, 2)));
test("no comparison", () => expect.fail("Just so"));
