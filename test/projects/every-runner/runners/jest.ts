export * from "allure-attributes/jest";
export { beforeAll, beforeEach, describe, test } from "@jest/globals";
