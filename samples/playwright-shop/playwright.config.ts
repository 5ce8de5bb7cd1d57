import { defineConfig } from "@playwright/test";

const args = [
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-first-run",
];

export default defineConfig({
  testDir: "tests",
  reporter: [["list"], ["allure-playwright"], ["./support/step-reporter.ts"]],
  // Without CHROMIUM_PATH, it is the browser of `npx playwright install chromium`.
  use: { launchOptions: { executablePath: process.env.CHROMIUM_PATH, args } },
});
