import { expect, test } from "vitest";
import { matchesSelection, readSelection } from "../../src/config/selection.js";

const LABELS = Object.entries({
  epic: ["Shop", "Tax, duty | fees"],
  severity: ["critical"],
  tag: ["smoke", " wide ", "a=b", "C:\\tmp", "new!", "日本"],
  "my label": ["x"],
}).flatMap(([name, values]) => values.map((value) => ({ name, value })));

test.each([
  ["epic=Shop", true],
  ["epic=shop", false],
  ["epic=Sho", false],
  ["tag=Shop", false],
  ["epic=Shop,severity=critical|blocker,tag!=slow", true],
  ["epic=Shop,severity=blocker", false],
  ["tag=smoke,tag=日本", true],
  ["tag!=slow|smoke", false],
  ["owner!=ann", true],
  ["owner=ann", false],
  [" my label = y | x , epic != Other ", true],
  [String.raw`epic=Tax\, duty \| fees`, true],
  [String.raw`tag=a\=b,tag=C:\\tmp,tag=new!`, true],
  [String.raw`tag=\ wide\ `, true],
  ["tag= wide ", false],
])("%s is %s", (text, expected) => expect(matchesSelection(readSelection(text)!, LABELS)).toBe(expected));

test.each([undefined, "", "  "])("%j is no selection", (text) => expect(readSelection(text)).toBeUndefined());

test.each([
  ["smoke", '"smoke" has no = or !='],
  ["tag=a,b", '"b" has no = or !='],
  ["epic=", '"epic=" lacks a value'],
  ["epic=a||b", '"epic=a||b" lacks a value'],
  ["=Shop", '"=Shop" names no label'],
  ["epic==Shop", '"epic==Shop" has more than one ='],
  ["epic=a|tag=b", '"epic=a|tag=b" has more than one ='],
  ["epic|tag=a", `"epic|tag=a" has a | in its label's name`],
  ["!tag=slow", '"!tag=slow" has a ! that is no part of !='],
  ["epic=Shop,", "a comma has no condition beside it"],
  ["epic=Shop\\", "it ends in a backslash"],
])("%s is refused", (text, problem) =>
  expect(() => readSelection(text)).toThrow(`ALLURE_SELECT="${text}" is malformed: ${problem}. Write it like`),
);
