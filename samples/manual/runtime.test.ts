import { allure } from "allure-attributes";
import { expect, test } from "vitest";

const fetchOrder = async (id: number) => ({ id, total: 16 });

test("finds an order", async () => {
  allure.feature("Orders");
  allure.parameter("region", "north");

  const order = await allure.step("Fetch the order", async (step) => {
    step.parameter("id", 7);
    return fetchOrder(7);
  });
  allure.attachment("Order", order);
  allure.step("Check the total", () => expect(order.total).toBe(16));
});

test("imports orders", async () => {
  const step = allure.startStep("Import");
  try {
    await Promise.all([1, 2].map((id) => allure.step(`Fetch ${id}`, () => fetchOrder(id))));
    step.pass();
  } catch (error) {
    step.break(error);
    throw error;
  }
});
