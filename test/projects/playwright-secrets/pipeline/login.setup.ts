import { test } from "@playwright/test";
import { allure } from "allure-attributes";

test("logs in", () => {
  allure.secret(process.env.MASKED!);
});
