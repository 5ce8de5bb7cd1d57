export * from "allure-attributes/vitest";
export { beforeAll, describe, test } from "vitest";
