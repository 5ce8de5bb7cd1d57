import { test } from "@playwright/test";

export * from "allure-attributes/playwright";
export const { beforeAll, describe } = test;
export { test };
