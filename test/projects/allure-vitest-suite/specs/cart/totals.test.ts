import * as allure from "allure-js-commons";
import * as sync from "allure-js-commons/sync";
import { describe, expect, test } from "vitest";

test("at the top", () => {});

test("with  title tags @allure.id:5 @allure.label.epic:Shop @allure.link.docs:https://example.org/docs", () => {});

describe("Cart", () => {
  test("fails", () => expect(1).toBe(2));

  describe("totals", () => {
    describe("with tax", () => {
      describe("in Zürich", () => {
        test.each([1, 2])("of %i items", async (count) => {
          await allure.parameter("count", String(count));
          await allure.parameter("at", String(performance.now()), { excluded: true });
        });
      });
    });

    test("breaks", () => {
      throw new TypeError("no cart");
    });
  });

  test("uses the runtime API", async () => {
    await allure.displayName("A display name");
    await allure.description("Text");
    await allure.owner("web-team");
    await allure.tags("a", "b");
    await allure.issue("CART-1");
    await allure.step("outer", async (step) => {
      await step.parameter("n", "1");
      await allure.attachment("note", "text", "text/plain");
      sync.step("inner", () => sync.label("layer", "api"));
    });
    await allure.logStep("logged", allure.Status.SKIPPED);
  });

  test("sets its own ids", async () => {
    await allure.testCaseId("case");
    await allure.historyId("history");
  });

  test("uses the global", async () => {
    await (globalThis as unknown as { allure: typeof allure }).allure.issue("Named", "CART-2");
  });
});
