export * from "allure-attributes/jest";
export { beforeAll, describe, test } from "@jest/globals";
