import { allure } from "allure-attributes";
import { test } from "vitest";

test("ignores a rejection", async () => {
  void allure.step("rejects", () => Promise.reject(new Error("Nobody handles this")));
  await new Promise((resolve) => setTimeout(resolve, 20));
});
