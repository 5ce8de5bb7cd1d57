import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { allure } from "../../../src/entries/index.js";
import { runTest } from "../../../src/entries/sdk.js";
import { outline } from "../../harness/results.js";
import { openLifecycle, temporaryFolder } from "./open-lifecycle.js";

test("a synchronous body stays synchronous, and its value or error reaches the caller", () => {
  const { lifecycle, written } = openLifecycle();
  expect(runTest({ name: "returns", lifecycle }, () => 42)).toBe(42);
  expect(() => runTest({ name: "throws", lifecycle }, () => assert.equal(1, 2))).toThrow(assert.AssertionError);
  expect(written().statuses).toEqual(["returns: passed", "throws: failed"]);
  expect(written().result("throws").statusDetails).toMatchObject({ actual: "1", expected: "2" });
});

test("an asynchronous body is written by the time its promise settles", async () => {
  const { lifecycle, written } = openLifecycle();
  const error = new Error("No answer");
  expect(await runTest({ name: "resolves", lifecycle }, () => allure.step("Wait", () => setImmediate(42)))).toBe(42);
  await expect(runTest({ name: "rejects", lifecycle }, () => Promise.reject(error))).rejects.toBe(error);
  expect(written().statuses).toEqual(["rejects: broken", "resolves: passed"]);
  expect(outline(written().result("resolves"))).toBe("Wait");
});

test("a lazy thenable does its work inside the test", async () => {
  const { lifecycle, written } = openLifecycle();
  // oxlint-disable-next-line unicorn/no-thenable
  const query = { then: (resolve) => resolve(allure.step("Select", () => "rows")) };
  expect(await runTest({ name: "queries", lifecycle }, () => query)).toBe("rows");
  expect(outline(written().result("queries"))).toBe("Select");
});

test("a test plan selects by id and by full name; other tests do not run and leave no result", () => {
  const plan = join(temporaryFolder(), "plan.json");
  const tests = [{ id: 7 }, { selector: "allure-attributes:cart.ts#Cart by path" }, { selector: "own" }];
  writeFileSync(plan, JSON.stringify({ version: "1.0", tests }));
  vi.stubEnv("ALLURE_TESTPLAN_PATH", plan);
  onTestFinished(() => void vi.unstubAllEnvs());
  const { lifecycle, written } = openLifecycle();
  const definitions = [
    { name: "by id", labels: [{ name: "ALLURE_ID", value: "7" }] },
    { name: "by path", file: "cart.ts", suites: ["Cart"] },
    { name: "by own full name", fullName: "own" },
    { name: "left out", labels: [{ name: "ALLURE_ID", value: "8" }] },
  ];
  const ran: string[] = [];
  const returned = definitions.map((each) => runTest({ ...each, lifecycle }, () => ran.push(each.name)));
  expect(returned).toEqual([1, 2, 3, undefined]);
  expect(definitions.map((each) => lifecycle.isSelected(each))).toEqual([true, true, true, false]);
  expect(written().statuses).toEqual(["by id: passed", "by own full name: passed", "by path: passed"]);
  expect(ran).toHaveLength(3);
});

test("each retry starts later than the attempt before it, which is how Allure orders them", () => {
  const { lifecycle, written } = openLifecycle();
  const attempts = Array.from({ length: 50 }, (_, index) => `attempt ${index}`);
  for (const name of attempts) runTest({ name, fullName: "retried", lifecycle }, () => {});
  const { results } = written();
  expect(results.map(({ name }) => name)).toEqual(attempts);
  expect(new Set(results.map(({ start }) => start)).size).toBe(50);
  expect(results.filter(({ start, stop }) => stop < start)).toEqual([]);
});

test("a call without a name or a body is refused", () => {
  expect(() => runTest("adds", undefined)).toThrow("runTest needs a name or options, and then a function.");
  expect(() => runTest({}, () => {})).toThrow("runTest needs a test with a name");
});
