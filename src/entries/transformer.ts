// The entry point `allure-attributes/transformer`.
export * from "../../transformer/index.js";
export { default } from "../../transformer/index.js";
