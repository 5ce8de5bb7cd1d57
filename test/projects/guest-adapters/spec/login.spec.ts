import { allure } from "allure-attributes";
import { LoginPage } from "../pages/login";

const page = new LoginPage();

describe("Login", () => {
  beforeAll(() => void allure.secret("hush-session"));
  beforeEach(() => page.open());
  afterEach(() => page.close());

  for (const password of ["hush-one", "hush-two"]) {
    it(`takes ${password}`, async () => {
      await page.logIn("ann", password);
      expect(password.endsWith("two")).toBeTrue();
    });
  }

  it("goes on after an expectation", () => {
    allure.step("Compare", () => expect("hush-session").toBe("other"));
    allure.step("Next");
  });

  it("hangs", () => page.hang(), 50);
  it("calls back", (done) => allure.step("Call back", () => void setTimeout(done)));
  it("is pending", () => allure.step("Ask", () => pending("Not sold yet")));
});
