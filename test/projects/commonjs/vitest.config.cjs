const { allureAttributes } = require("allure-attributes/vitest-plugin");

module.exports = { plugins: [allureAttributes()] };
