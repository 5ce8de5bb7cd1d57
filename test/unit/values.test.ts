import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { readParameterNames } from "../../src/metadata/parameter-names.js";
import { formatValue } from "../../src/values/format.js";

class Named {
  toString() {
    return "its own text";
  }
}

test.each([
  ['"quoted" $& text', '"quoted" $& text'],
  [null, "null"],
  [undefined, "undefined"],
  [Number.NaN, "NaN"],
  [new Date(0), "1970-01-01T00:00:00.000Z"],
  [new Date(Number.NaN), "Invalid Date"],
  [
    new Map<unknown, unknown>([
      ["a", 1n],
      [{ b: 1 }, new Set([2])],
    ]),
    '{"a":1,{"b":1}:[2]}',
  ],
  [
    [new RangeError("too far"), /a+/g, new URL("https://example.org")],
    '["RangeError: too far","/a+/g","https://example.org/"]',
  ],
  [new Named(), "its own text"],
  [{ toJSON: () => ({ id: 1 }) }, '{"id":1}'],
  [new Headers({ accept: "text/html" }), '{"accept":"text/html"}'],
  [Promise.resolve(), "[Promise]"],
  [runInNewContext("({ list: [1], at: new Date(0) })"), '{"list":[1],"at":"1970-01-01T00:00:00.000Z"}'],
  [[[[[[[[["deep"]]]]]]]], '[[[[[["…"]]]]]]'],
  ["é".repeat(2001), `${"é".repeat(2000)}…`],
  [`${"x".repeat(1999)}🔑`, `${"x".repeat(1999)}…`],
])("value %# is formatted", (value, text) => expect(formatValue(value)).toBe(text));

test("what lies beyond the cut is never visited", () => {
  let visits = 0;
  const item = {
    toJSON: () => {
      visits++;
      return "x".repeat(98);
    },
  };
  formatValue(Array(1000).fill(item));
  expect(visits).toBe(20);
});

test.each([
  ["function (a, b) {}", ["a", "b"]],
  ["async (a = f(1, 2), { b, c } = {}, [d], ...rest) => {}", ["a", "arg1", "arg2", "...rest"]],
  ["async single => {}", ["single"]],
  [
    "({ ['na(me'](/* x, */ a = ')', // y,\n b = `${`,`})`, c = /[,)]/, größe,) {} })['na(me']",
    ["a", "b", "c", "größe"],
  ],
  ["class { field = this.constructor(1); other(x) { return `${x}}`; } constructor(a, b) {} }", ["a", "b"]],
  ["class extends (class { constructor(inner) {} }) { method(x) {} }", undefined],
])("the parameters of %s are read", (source, names) =>
  expect(readParameterNames(runInNewContext(`(${source})`))).toEqual(names),
);
