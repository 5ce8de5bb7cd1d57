import { AllureParameter, AllureStep, AllureSteps } from "allure-attributes";
import { createBdd, test as base } from "playwright-bdd";
import { Fixture, When } from "playwright-bdd/decorators";
import { type Login, LoginPage } from "../pages/login";

const Masked = AllureParameter("code", { mode: "masked" });

@Fixture("methods")
class Methods implements Login {
  @AllureStep("Above")
  @Masked
  @When("above {string}")
  above(code: string) {}

  @When("below {string}")
  @AllureStep("Below")
  @Masked
  below(code: string) {}

  @When("{word} implements {string}")
  async logIn(user: string, password: string) {}
}

@AllureSteps
@Fixture("whole")
class Whole {
  @When("whole {string}")
  @Masked
  redeem(code: string) {}
}

export const test = base.extend<{ methods: Methods; whole: Whole }>({
  methods: ({ baseURL }, use) => use(new Methods()),
  whole: ({ baseURL }, use) => use(new Whole()),
});

createBdd(test).When("{word} logs in with {string}", ({ baseURL }, user: string, password: string) =>
  new LoginPage().logIn(user, password),
);
