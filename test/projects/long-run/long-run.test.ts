import { appendFileSync } from "node:fs";
import { allure } from "allure-attributes";
import { expect, test } from "vitest";

// Logs each test as it starts, and stays in the last one.
for (let index = 1; index <= 300; index++) {
  test(`test ${index}`, () => {
    appendFileSync("started.log", `${index}\n`);
    allure.step("work", () => allure.attachment("output", "x".repeat(10_000)));
    expect(String(index)).not.toBe(process.env.FAIL_AT);
  });
}

test("last", { timeout: 120_000 }, async () => {
  appendFileSync("started.log", "last\n");
  await new Promise((resolve) => setTimeout(resolve, Number(process.env.STAY ?? 0)));
});
