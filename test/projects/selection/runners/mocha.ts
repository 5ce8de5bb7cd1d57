export * from "allure-attributes/mocha";
export { before as beforeAll, describe, it as test } from "mocha";
