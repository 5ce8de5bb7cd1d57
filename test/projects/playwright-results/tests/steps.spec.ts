import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { Readable } from "node:stream";
import { test as base, expect } from "@playwright/test";
import { allure, AllureAttachment, AllureParameter, AllureStep } from "allure-attributes";

/** A PNG of one pixel, in two colours. */
const pixel = (end: string) =>
  Buffer.from(`iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42m${end}AAAABJRU5ErkJggg==`, "base64");
const [RED, BLUE] = [pixel("P8z8DwHwAFBQIAX8jx0g"), pixel("NkYPhfDwAChwGA60e6kg")] as const;

class Cart {
  @AllureStep("Add {product}")
  @AllureParameter("note", { mode: "hidden" })
  add(product: string, count: number, note?: string) {
    expect(count).toBeGreaterThan(0);
    return product;
  }

  @AllureStep("Pay {sum}")
  async pay(sum: number) {
    await new Promise((resolve) => setTimeout(resolve, 30 - sum));
    await test.step(`Confirm ${sum}`, () => this.add("receipt", sum));
  }

  @AllureStep("Export")
  @AllureAttachment("Export", { contentType: "text/csv" })
  export() {
    return Readable.from(["a,b\n", "1,2\n"]);
  }
}

const test = base.extend<{ cart: Cart }>({
  // oxlint-disable-next-line no-empty-pattern -- Playwright wants the pattern
  cart: async ({}, use) => {
    allure.step("Open the cart");
    await use(new Cart());
    await test.info().attach("cart", { body: "empty" });
  },
});

test.describe("with hooks", () => {
  test.beforeAll("Start the shop", () => {
    allure.step("Seed");
    allure.feature("Hooks");
  });
  test.beforeEach(({ cart }) => void cart.add("bag", 1));
  test.afterEach(() => {});
  test.afterAll("Stop the shop", () => {});

  test("first", ({ cart }) => void cart.add("tea", 2, "a gift"));
  test("second", () => {});
});

test("nests steps that run side by side", async ({ cart }) => {
  await Promise.all([cart.pay(1), cart.pay(20)]);
  await test.step.skip("Later", () => {});
});

test("attaches each thing in its step", async ({ cart }, info) => {
  console.log("before any step");
  await allure.step("Ours", async () => {
    console.error("in our step");
    await info.attach("by Playwright", { body: "one" });
    allure.attachment("large", "x".repeat(20_000));
  });
  await test.step("Playwright's", async (step) => {
    allure.attachment("by us", { two: 2 });
    await step.attach("by the step", { body: "three" });
  });
  await cart.export().toArray();
  writeFileSync(info.outputPath("log.txt"), "four");
  info.attachments.push({ name: "log", contentType: "text/plain", path: info.outputPath("log.txt") });
  info.annotations.push({ type: "tms", description: "https://tms.example.org/3" });
  allure.globalAttachment("for the run", "five");
});

test("replaces labels", { annotation: { type: "allure.label.owner", description: "first" } }, () => {
  allure.owner("second");
  allure.suite("Own");
  allure.displayName("renamed");
});

test("compares images", () => {
  test.fail();
  const expected = test.info().snapshotPath("dot.png");
  mkdirSync(dirname(expected), { recursive: true });
  writeFileSync(expected, RED);
  expect(BLUE).toMatchSnapshot("dot.png");
});
