import { allure } from "allure-attributes";
import { expect, test, vi } from "vitest";
import { page } from "vitest/browser";
import { pause, Shop } from "./shop.js";

test("fails with something on the page", () => {
  document.body.innerHTML = "<h1>Sold out</h1>";
  throw new Error("Refused hush-token");
});

test("attaches what a page has", async () => {
  document.body.innerHTML = "";
  vi.useFakeTimers({ now: 0 });
  allure.attachment("blob", new Blob(["a,b"], { type: "text/csv" }));
  allure.attachmentPath("manifest", "package.json");
  allure.attachmentPath("missing", "nothing.txt");
  allure.globalAttachment("for all", "hush-token");
  vi.useRealTimers();
});

test("returns a command from a step", () =>
  allure.step("Press", () => page.getByRole("button").click({ timeout: 50 })));

test.concurrent.for(["hush-first", "hush-second"])("concurrent %#", async (password) => {
  await pause();
  await new Shop().logIn("ann", password);
  expect(password).toBe("tea");
});
