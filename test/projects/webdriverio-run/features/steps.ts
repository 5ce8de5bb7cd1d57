import { Before, Then, When } from "@wdio/cucumber-framework";
import { expect } from "@wdio/globals";
import { page } from "../support/page.js";

Before(() => page.open());

When("{string} logs in with {string}", (user: string, password: string) => page.logIn(user, password));
Then("the heading is {string}", (text: string) =>
  page.expectHeading(text, (heading) => expect(heading).toHaveText(text)),
);
Then("it must not run", () => console.log("The unplanned scenario ran."));
