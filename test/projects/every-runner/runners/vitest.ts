export * from "allure-attributes/vitest";
export { beforeAll, beforeEach, describe, test } from "vitest";
