import { playwright } from "@vitest/browser-playwright";
import { allureAttributes } from "allure-attributes/vitest-plugin";
import { defineConfig } from "vitest/config";

const provider = playwright({ launchOptions: { executablePath: process.env.CHROMIUM_PATH } });

export default defineConfig({
  plugins: [allureAttributes()],
  test: {
    include: ["runners/vitest.test.ts"],
    browser: { enabled: true, headless: true, provider, instances: [{ browser: "chromium" }] },
  },
});
