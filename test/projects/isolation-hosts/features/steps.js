const { When } = require("@cucumber/cucumber");
const { runTest } = require("allure-attributes/sdk");
const { step } = require("allure-js-commons");
require("allure-cucumberjs");

When("a test is run through the SDK", async () => {
  await runTest("Inner", () => step("Inside ours", async () => {}));
  await step("After ours", async () => {});
});

When("a step is made through allure-js-commons", () => step("Later", async () => {}));
