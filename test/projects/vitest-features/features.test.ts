import { allure } from "allure-attributes";
import { aroundEach, describe, expect, test } from "vitest";

describe("Cart", () => {
  test("tagged", { tags: ["smoke", "allure.label.owner:web-team"] }, () => {});
  test.skip("tagged and skipped", { tags: ["smoke"] }, () => {});
  test.skip("skipped", () => {});
  test("own story", () => allure.story("Totals"));
});

test("matchers", async () => {
  expect.extend({ toBeEven: (value: number) => ({ pass: value % 2 === 0, message: () => "odd" }) });
  expect("tea").toBe("tea");
  allure.step("check", () => {
    expect([1]).not.toEqual({ a: 1 });
  });
  await expect(Promise.resolve(1)).resolves.toBe(1);
  await expect.poll(() => 1).toBe(1);
  expect({ a: 1 }).to.have.property("a").that.is.a("number");
  expect(1).toMatchInlineSnapshot(`1`);
  expect.soft(1).toBeGreaterThan(2);
  expect(1).toBe(2);
});

test("custom matcher", () => (expect(2) as unknown as { toBeEven(): void }).toBeEven());

describe("around", () => {
  let attempts = 0;
  aroundEach(async (runTest) => {
    allure.step("begin");
    await runTest();
    allure.step("roll back");
  });
  aroundEach((runTest) => runTest());

  test("in a transaction", { retry: 1 }, () => {
    allure.step(`attempt ${++attempts}`);
    if (attempts === 1) throw new Error("Deadlock");
  });
});

describe("around, in steps", () => {
  aroundEach((runTest) => allure.step("transaction", runTest));
  aroundEach((runTest) => allure.step("savepoint", runTest));

  test("nested in them", () => {
    allure.step("insert");
    expect.fail("No row");
  });
});

test("asymmetric matchers", () => {
  expect("tea").toEqual(expect.any(String));
  expect({ id: 1 }).toEqual(expect.not.objectContaining({ id: expect.closeTo(2, 1) }));
});
