import { allure, AllureAttachment, AllureBefore, AllureMeta, AllureParameter } from "allure-attributes";
import { AllureStep, decorate, decorate as withAllure } from "allure-attributes";
import { expect, test as base } from "vitest";

// A compiler may rename a parameter that has the name of an outer variable.
const password = "pw1";

const logIn = decorate(
  async (user: string, password: string) => allure.step("Submit", () => user.length),
  AllureStep("Log in as {user}"),
  AllureParameter("password", { mode: "masked" }),
);

function convert(value: string): number;
function convert(value: number): string;
function convert(value: string | number) {
  return typeof value === "string" ? Number(value) : String(value);
}
const overloaded = decorate(convert, AllureStep);

const firstOf = withAllure(<Item>(items: Item[]) => items[0], AllureStep());

const Shown = AllureMeta(AllureStep("Render {title}"), AllureAttachment("Page"));
const render = decorate(({ title }: { title: string }) => `<h1>${title}</h1>`, Shown);

const counter = {
  count: 2,
  add: decorate(function (this: { count: number }, by: number) {
    return (this.count += by);
  }, AllureStep("Add {by} to {this.count}")),
};

// The transformer does not follow this.
const [indirect] = [decorate];
const signUp = indirect(
  function register({ mail, pin }: { mail: string; pin: string }) {},
  AllureStep,
  AllureParameter("pin", { mode: "masked" }),
);

const seed = decorate((rows: number) => {}, AllureBefore("Seed {rows} rows"));

const test = base.extend<{ shop: string }>({ shop: "Corner shop" });

test("functions", async () => {
  seed(3);
  expect(await logIn("ann", password)).toBe(3);
  expect([overloaded("1") + 1, overloaded(1).length, firstOf(["a"])?.length]).toEqual([2, 1, 1]);
  expect([render({ title: "Hi" }), counter.add(3), counter.count]).toEqual(["<h1>Hi</h1>", 5, 5]);
  signUp({ mail: "a@b", pin: "123" });
  expect([overloaded.name, logIn.length]).toEqual(["convert", 2]);
});

test("decorated twice", () => {
  decorate(render, AllureStep("Outer {title}"))({ title: "Hi" });
});

test("a function with no name", () => indirect(() => {}, AllureStep)());

test(
  "a body that wants fixtures",
  decorate(({ shop }: { shop: string }) => expect(shop).toBe("Corner shop"), AllureStep("Visit {shop}")),
);
