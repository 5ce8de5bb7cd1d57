// The command line names the framework and the spec.
import { withAllure } from "allure-attributes/webdriverio-config";

const args = process.getuid?.() === 0 ? ["--headless", "--no-sandbox"] : ["--headless"];

export const config = withAllure({
  specs: [],
  reporters: ["spec"],
  logLevel: "silent",
  cucumberOpts: { import: ["runners/webdriverio-cucumber.ts"] },
  capabilities: [
    {
      browserName: "chrome",
      "goog:chromeOptions": { binary: process.env.CHROMIUM_PATH, args },
      "wdio:chromedriverOptions": { binary: process.env.CHROMEDRIVER_PATH },
    },
  ],
});
