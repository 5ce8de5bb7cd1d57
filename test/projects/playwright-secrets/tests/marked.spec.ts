import { writeFileSync } from "node:fs";
import { type APIResponse, type Page } from "@playwright/test";
import { allure, AllureParameter, AllureStep, AllureSteps } from "allure-attributes";
import * as commons from "allure-js-commons";
import { test as base } from "../support/shop.js";

const AT_TOP = allure.secret(process.env.AT_TOP!);

@AllureSteps
class LoginPage {
  constructor(private readonly page: Page) {}

  field() {
    return this.page.getByLabel("Password");
  }

  @AllureParameter("password", { mode: "masked" })
  async logIn(user: string, password: string) {
    await this.field().fill(password);
  }

  inspect(..._values: unknown[]) {}

  async pressMissing(id: string) {
    await this.page.getByTestId(id).click({ timeout: 200 });
  }
}

class Vault {
  @AllureStep("Unlock")
  @AllureParameter("key", { mode: "masked" })
  unlock(key: string) {
    return key;
  }
}

const test = base.extend<object, { key: string }>({
  // oxlint-disable-next-line no-empty-pattern -- Playwright wants the pattern
  key: [({}, use) => use(new Vault().unlock(process.env.OF_WORKER!)), { scope: "worker" }],
});

test("masks", async ({ page, context, request, key: _key }, info) => {
  const password = process.env.MASKED!;
  const login = new LoginPage(page);
  await page.goto("/");
  await login.field().fill(AT_TOP);
  await login.field().fill(process.env.SHOP_PASSWORD!);
  await login.logIn("ann", password);
  await page.getByRole("button").click();
  const response: APIResponse = await request.get("/api/login?session=internal");
  login.inspect(response, info, context, page.mainFrame(), page, page.keyboard, request, page.frameLocator("iframe"));

  await commons.parameter("typed", password);
  await commons.attachment("by commons", `is ${password}`, "text/plain");
  await info.attach("as a body", { body: `is ${password}` });
  writeFileSync("own.log", `is ${password}`);
  await info.attach("as a copy", { path: "own.log" });
  await info.attach(`named ${password}`, { path: "own.log" });
  info.attachments.push({ name: "as a path", contentType: "text/plain", path: "own.log" });
  info.annotations.push({ type: "typed", description: password });
  process.stdout.write(Buffer.from(`is ${password}\n`));
});

test("fails on the worker's secret", async ({ page, key }) => {
  await page.setContent(`<p>${key}</p>`);
  await new LoginPage(page).pressMissing(key);
});
