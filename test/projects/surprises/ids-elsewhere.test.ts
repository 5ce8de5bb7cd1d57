import { allure } from "allure-attributes";
import { test } from "vitest";

test("elsewhere", () => {
  allure.allureId(4);
  allure.parameter("place", "elsewhere");
});
