module.exports = {
  default: {
    requireModule: ["allure-attributes/register"],
    require: ["features/**/*.ts"],
    format: ["summary", "allure-cucumberjs/reporter:allure.log", "message:messages.ndjson"],
    retry: 1,
    retryTagFilter: "@flaky",
  },
};
