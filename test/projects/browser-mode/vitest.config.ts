import { playwright } from "@vitest/browser-playwright";
import { allureAttributes } from "allure-attributes/vitest-plugin";
import { defineConfig } from "vitest/config";

const provider = playwright({ launchOptions: { executablePath: process.env.CHROMIUM_PATH } });
const links = { issue: { urlTemplate: (id: string) => `https://bugs.example.org/${id}` } };

export default defineConfig({
  plugins: [allureAttributes({ links, attachConsole: true, secrets: { env: ["TOKEN"] } })],
  test: {
    projects: [
      { test: { name: "node", include: ["shared.test.ts"] } },
      {
        test: {
          name: "page",
          browser: { enabled: true, headless: true, provider, instances: [{ browser: "chromium" }] },
        },
      },
    ],
  },
});
