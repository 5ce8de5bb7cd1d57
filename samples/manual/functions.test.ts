import { AllureParameter, AllureStep, decorate } from "allure-attributes";
import { test } from "vitest";

const logIn = decorate(
  async ({ user, password }: { user: string; password: string }) => {
    console.log(`POST /login?user=${user}&password=${password}`);
  },
  AllureStep("Log in as {user}"),
  AllureParameter("password", { mode: "masked" }),
);

test("logs in", async () => {
  await logIn({ user: "ann", password: "correct horse" });
});

class Catalog {
  @AllureStep("Read {count} pages")
  *pages(count: number) {
    for (let page = 1; page <= count; page++) yield this.fetch(page);
  }

  @AllureStep("Fetch page {page}")
  fetch(page: number) {
    return [`item ${page}`];
  }

  @AllureStep("Show {items}")
  show(items: string[]) {}
}

test("reads the catalog", () => {
  const catalog = new Catalog();
  for (const items of catalog.pages(2)) catalog.show(items);
});
