// A config that itself holds secrets. Its tests need no browser.
import { defineConfig } from "@playwright/test";
import { withAllure } from "allure-attributes/playwright-config";

const { SHOP_PASSWORD = "", SHOP_PIN } = process.env;

export default withAllure(
  defineConfig({
    workers: 1,
    metadata: { password: SHOP_PASSWORD },
    reporter: [["blob"], ["html", { open: "never", token: SHOP_PASSWORD }], ["json"], ["junit"]],
    use: { httpCredentials: { username: "ann", password: SHOP_PASSWORD } },
    globalTeardown: "./teardown.ts",
    webServer: {
      command: `node -e "console.error('The server has', process.env.KEY); setInterval(() => {}, 1000)"`,
      env: { KEY: SHOP_PASSWORD },
      wait: { stderr: /The server has/ },
    },
    projects: [
      { name: "set-up", testMatch: "*.setup.ts" },
      { name: "shop", dependencies: ["set-up"], metadata: Object.freeze({ pin: Number(SHOP_PIN) }) },
    ],
  }),
);
