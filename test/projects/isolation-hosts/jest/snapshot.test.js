const { allure } = require("allure-attributes");

test("mismatches a snapshot", () => {
  allure.step("Outer", () => allure.step("Compare", () => expect("tea").toMatchInlineSnapshot(`"mug"`)));
  allure.step("Next");
});
