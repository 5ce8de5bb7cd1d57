import { AllureFeature, AllureSeverity, AllureStep, AllureTag } from "allure-attributes";
import { BeforeEach, Test, TestClass } from "allure-attributes/vitest";
import { test } from "vitest";

class LoginPage {
  @AllureStep("Log in as {usr}")
  logIn(user: string, { remember }: { remember?: boolean }) {}

  @AllureStep("{user.nick} {options.deep} {1} {{literal}}")
  greet(user: object, options?: object) {}

  @AllureStep
  @AllureSeverity("critical")
  logOut() {}

  @AllureFeature("Help")
  help() {}
}

test("misspelt", () => {
  const page = new LoginPage();
  for (const user of ["ann", "bob"]) page.logIn(user, {});
  page.greet({});
  page.logOut();
  page.help();
});

class Contract {
  @AllureTag("inherited")
  becomesATest() {}
}

@TestClass
class Tests extends Contract {
  @BeforeEach
  @AllureTag("lost")
  prepare() {}

  @Test
  override becomesATest() {}
}
