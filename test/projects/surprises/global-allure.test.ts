import { expect, test } from "vitest";

declare const allure: Record<string, (...args: unknown[]) => Promise<unknown>>;

test("global promises", async () => {
  await allure.epic!("Shop").then(() => allure.issue!("BUG-1", "https://example.org/1"));
  await expect(allure.step!("step", () => 1).then((value) => value)).resolves.toBe(1);
  await expect(allure.step!("throws", () => JSON.parse(""))).rejects.toThrow(SyntaxError);
});
