import { allure } from "allure-attributes";
import { expect, test } from "vitest";

test.each([1, 2])("row %i with a title tag @allure.id:1", (n) => expect(n).toBe(2));

test.each([1, 2])("row %i with a run-time id", (n) => {
  allure.allureId(2);
  expect(n).toBe(2);
});

for (const n of [1, 2]) {
  test(`loop ${n} with a parameter`, () => {
    allure.allureId(3);
    allure.parameter("n", n);
  });
}

test.for([1, 2])("row %i of test.for @allure.id:5", () => {});

test("here @allure.id:4", () => {});
