// Compiled in both dialects, and never run. A line that ends in a comment has to give an error with those words.
import {
  AllureAttachment,
  AllureBefore,
  AllureDescription,
  AllureEpic,
  AllureFlaky,
  AllureId,
  AllureMeta,
  AllureName,
  AllureParameter,
  AllureStep,
  AllureSteps,
  AllureTag,
  decorate,
} from "allure-attributes";
import { Fails, Retry, row, Skip, TestCaseSource, testOptions, Timeout } from "allure-attributes/vitest";
import { describe, expectTypeOf, test } from "vitest";

const Smoke = AllureMeta(AllureTag("smoke"));
const Nested = AllureMeta(Smoke, AllureFlaky);
const Logged = AllureMeta(AllureStep("Log in"), AllureAttachment("Log"));

@AllureEpic("Shop")
abstract class Shop {}

export const OPTIONS = testOptions(Smoke, Smoke(), Nested, AllureFlaky, Shop, undefined, AllureDescription("Text"));
export const ROWS = [row(["tea", 8], AllureId(1)), row(["jam", 0], Skip, Fails("Why"), Retry(1), Timeout(1), Smoke)];

describe("Cart", OPTIONS, () => {
  test(
    "adds",
    { ...testOptions(AllureId(7), AllureName("Adds"), AllureMeta(Smoke, AllureId(8))), timeout: 5 },
    () => {},
  );
  test.each([1])("each", { retry: 1, ...testOptions() }, () => {});
  test.for([1])("for", testOptions(...["a", "b"].map((tag) => AllureTag(tag))), () => {});
  test.extend({ shop: "a" }).skip("extended", testOptions(Math.random() ? Smoke : undefined), ({ shop }) => shop);
});

testOptions(AllureStep("Log in")); // A step, a fixture or an attachment goes on a function, by decorate
testOptions(Smoke, AllureStep); // A step, a fixture or an attachment goes on a function, by decorate
testOptions(Logged); // A step, a fixture or an attachment goes on a function, by decorate
testOptions(AllureBefore()); // A step, a fixture or an attachment goes on a function, by decorate
testOptions(Skip("Not yet")); // use the runner's own way, such as test.skip
testOptions(AllureSteps()); // testOptions takes metadata, such as
testOptions(AllureEpic); // testOptions takes metadata, such as
testOptions("smoke"); // testOptions takes metadata, such as

row(["tea"], AllureStep("Buy")); // a row takes metadata and modifiers
row(["tea"], AllureParameter(0, { mode: "masked" })); // a row takes metadata and modifiers

export class Rows {
  @TestCaseSource([["tea", 8], row(["mug", 10], AllureId(12)), ...ROWS])
  fits(product: string, price: number) {}

  @TestCaseSource(() => ["tea", row("mug", Skip)])
  takesOne(product: "tea" | "mug") {}

  @TestCaseSource([["tea", 8], row(["mug", "10"], AllureId(12))]) // the row does not fit the method's parameters
  wrongType(product: string, price: number) {}

  @TestCaseSource([row(["mug"], Skip)]) // the row does not fit the method's parameters
  tooFew(product: string, price: number) {}
}

function convert(value: string): number;
function convert(value: number): string;
function convert(value: string | number): string | number {
  return value;
}

const first = <Item>(items: Item[]) => items[0];

function count(this: { size: number }) {
  return this.size;
}

expectTypeOf(decorate(convert, AllureStep)).toEqualTypeOf<typeof convert>();
expectTypeOf(decorate(first, Logged)(["a"])).toEqualTypeOf<string>();
expectTypeOf(decorate(count, AllureBefore, undefined)).thisParameter.toEqualTypeOf<{ size: number }>();

decorate(first, AllureStep(), AllureEpic("Shop")); // Metadata goes on a test
decorate(first, AllureStep(), Smoke); // Metadata goes on a test
