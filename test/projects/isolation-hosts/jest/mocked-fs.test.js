jest.mock("fs");
jest.mock("path");
const { allure } = require("allure-attributes");

test("fails before any call of ours", () => {
  throw new Error(`Refused ${process.env.TOKEN}`);
});

test("attaches with fs mocked", () => {
  allure.attachment("token", process.env.TOKEN);
  allure.attachmentPath("config", "allureConfig.json");
  expect(require("fs").readFileSync).not.toHaveBeenCalled();
});
