// Nothing here is ours, so that allure-playwright can report it too.
import { expect, test } from "@playwright/test";
import * as allure from "allure-js-commons";

test("is at the top", () => {});

test.describe("Cart", { tag: "@cart" }, () => {
  test.describe("Totals", () => {
    test("adds up @fast @allure.id:12 @allure.label.layer:api", () => expect(1 + 1).toBe(2));

    test.describe(() => {
      test("is in a group with no title", () => {});
    });
  });

  const annotation = [
    { type: "issue", description: "https://bugs.example.org/7" },
    { type: "allure.label.owner", description: "ann" },
    { type: "description", description: "From an annotation." },
    { type: "risk", description: "high" },
  ];
  test("has annotations", { annotation }, () => {});

  test("uses allure-js-commons", async () => {
    await allure.epic("Shop");
    await allure.parameter("currency", "EUR");
    await allure.parameter("time", String(Date.now()), { excluded: true });
    await allure.step("Outer", async (step) => {
      await step.parameter("size", "2");
      await allure.attachment("note", "a text", "text/plain");
    });
  });

  test.skip("is skipped", () => {});
});
