export * from "allure-attributes/mocha";
export { before as beforeAll, beforeEach, describe, it as test } from "mocha";
