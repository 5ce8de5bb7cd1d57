jest.mock("crypto", () => ({ randomUUID: () => "x" }));
const { allure } = require("allure-attributes");

test("names a step with crypto mocked", () => {
  allure.step(`Log in with ${allure.secret("hush-crypto")}`, () => allure.attachment("first", "1"));
  allure.attachment("second", "2");
});
