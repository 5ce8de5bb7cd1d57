// Nothing here imports anything of ours.
import { expect } from "@playwright/test";
import { test } from "../support/shop.js";

const PASSWORD = process.env.SHOP_PASSWORD!;

test.use({ httpCredentials: { username: "ann", password: PASSWORD } });

test(`types ${PASSWORD}`, { annotation: { type: "login", description: PASSWORD } }, async ({ page, request }) => {
  await page.goto("/");
  await page.getByLabel("Password").fill(PASSWORD);
  await page.getByRole("button").click();
  await page.evaluate((pin) => console.log(pin), Number(process.env.SHOP_PIN));
  await request.post("/api", {
    data: { password: PASSWORD },
    headers: { authorization: `Basic ${btoa(`ann:${PASSWORD}`)}` },
  });
  await page.goto(`/${PASSWORD}?password=${PASSWORD}`);
  await page.getByLabel("Password").pressSequentially(PASSWORD);
  console.log(`logged in with ${PASSWORD}`);
  await expect(page.getByRole("heading")).toHaveText(PASSWORD, { timeout: 200 });
});
