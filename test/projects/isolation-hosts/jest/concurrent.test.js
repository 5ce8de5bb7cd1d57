const { allure } = require("allure-attributes");
const commons = require("allure-js-commons");

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

test.concurrent("concurrent that throws", async () => {
  await pause(10);
  await allure.step("Of the first", () => allure.secret("hush-concurrent"));
  await commons.tag("first");
  throw new Error("Refused hush-concurrent");
});

test.concurrent("concurrent that passes", async () => {
  await allure.step("Of the second", () => pause(50));
  await commons.tag("second");
});

test("after the concurrent ones", () => allure.step("Of the third"));
