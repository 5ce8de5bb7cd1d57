import { writeFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { allure } from "allure-attributes";
import * as commons from "allure-js-commons";
import { test } from "../support/shop.js";

// It is first, as the trace of a test that has ended has the source too.
test("has a secret in its source", () => {
  test.fail();
  expect(allure.secret("written-in-source")).toBe("");
});

test("marks late", async ({ page }, info) => {
  const token = process.env.LATE!;
  await page.goto("/");
  await allure.step(`Type ${token}`, async () => {
    await page.getByLabel("Password").fill(token);
    console.log(`is ${token}`);
  });
  await info.attach("body", { body: `is ${token}` });
  allure.attachment("large", `is ${token}`.repeat(2000));
  allure.secret(token);
});

test("attaches a trace of its own", async ({ playwright, baseURL }, info) => {
  const request = await playwright.request.newContext({ baseURL });
  await request.tracing.stop();
  await request.tracing.start({ snapshots: true });
  await request.post("/login", { form: { password: process.env.SHOP_PASSWORD! } });
  await request.tracing.stop({ path: "own-trace.zip" });
  await request.tracing.start();
  await info.attach("own trace", { path: "own-trace.zip" });
  await commons.attachTrace("by commons", "own-trace.zip");
});

test("has a trace that cannot be read", () => {
  const path = test.info().outputPath("own-trace.zip");
  writeFileSync(path, `PK\x03\x04${process.env.SHOP_PASSWORD}`);
  test.info().attachments.push({ name: "own trace", contentType: "application/zip", path });
});
