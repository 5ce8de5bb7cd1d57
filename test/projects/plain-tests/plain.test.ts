import * as allure from "allure-js-commons";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";

const sleep = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

test("parallel steps", async () => {
  const branch = (name: string, milliseconds: number) =>
    allure.step(name, async () => {
      await sleep(milliseconds);
      await allure.step(`${name}1`, () => sleep(1));
    });
  await Promise.all([branch("A", 10), branch("B", 1)]);
});

let attempts = 0;
test("retried", { retry: 2 }, async () => {
  await allure.step(`attempt ${++attempts}`, () => expect(attempts).toBe(3));
});

let repetitions = 0;
test("repeated", { repeats: 2 }, () => expect(++repetitions).not.toBe(2));

test.skip("skipped @allure.label.owner:web-team", () => {});
test.todo("to do");
describe.skip("skipped suite", () => void describe("inner", () => test("in a skipped suite", () => {})));

test("skips itself", async ({ skip }) => {
  await allure.tag("before the skip");
  skip("No printer");
});

test.fails("fails as it should", () => expect(1).toBe(2));
test.fails("should have failed", () => {});

test("soft failures", () => {
  expect.soft(1, "first").toBe(2);
  expect.soft(3, "second").toBe(4);
});

test("times out", { timeout: 100 }, async () => {
  await allure.step("quick", () => {});
  await allure.step("outer", () => allure.step("slow", () => sleep(5000)));
});

test("too few assertions", () => expect.assertions(1));

test.each(["a", "b", "c"])("one title", (row) => allure.tag(row));
test.each(["a", "b"])("told apart", (row) => allure.parameter("row", row));
test.each(["a", "b"])("not told apart", () => allure.parameter("browser", "same"));

test("fake timers", async () => {
  vi.useFakeTimers({ now: 0 });
  onTestFinished(() => void vi.useRealTimers());
  await allure.step("a year", () => void vi.advanceTimersByTime(365 * 24 * 3600 * 1000));
});

test("annotated", async ({ annotate }) => {
  await annotate("Checkout", "allure.label.feature");
  await annotate("https://example.org/1", "issue");
  await annotate("Slow today", "warning");
  await annotate("Response", { body: new TextEncoder().encode("ok"), contentType: "text/plain" });
});

describe("hooks", () => {
  beforeAll(async () => {
    await allure.step("in beforeAll", () => {});
    return () => allure.step("in its cleanup", () => {});
  });
  beforeEach(() => allure.step("in beforeEach", () => {}));
  afterEach(() => allure.step("in afterEach", () => {}));
  afterAll(() => allure.step("in afterAll", () => {}));

  test("with hooks", () => allure.step("in the body", () => {}));
});

describe.concurrent("concurrent", () => {
  beforeEach(({ task }) => allure.step(`before ${task.name}`, () => sleep(5)));

  test.for([20, 1])("takes %i", async (milliseconds, { onTestFinished }) => {
    onTestFinished(async () => allure.step(`finished ${milliseconds}`, () => {}));
    await allure.step(`sleep ${milliseconds}`, () => sleep(milliseconds));
  });
});
