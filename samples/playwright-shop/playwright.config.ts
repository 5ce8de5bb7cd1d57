import { defineConfig } from "@playwright/test";
import { withAllure } from "allure-attributes/playwright-config";

// Without CHROMIUM_PATH, it is the browser of `npx playwright install chromium`.
const launchOptions = {
  executablePath: process.env.CHROMIUM_PATH,
  args: ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
};

export default withAllure(
  defineConfig({
    testDir: "tests",
    reporter: [["list"], ["html", { open: "never" }]],
    use: { trace: "retain-on-failure", launchOptions },
  }),
  { secrets: { env: ["SHOP_PASSWORD"] } },
);
