import { test } from "@playwright/test";

export * from "allure-attributes/playwright";
export const { beforeAll, beforeEach, describe } = test;
export { test };
