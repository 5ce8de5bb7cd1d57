import { withAllure } from "allure-attributes/webdriverio-config";

// Without these two variables, WebdriverIO downloads a browser and its driver.
const { CHROMIUM_PATH, CHROMEDRIVER_PATH } = process.env;
// Chromium's sandbox does not start for root, as in a container.
const args = process.getuid?.() === 0 ? ["--headless", "--no-sandbox"] : ["--headless"];

export const config: WebdriverIO.Config = withAllure({
  specs: ["./test/specs/*.ts"],
  framework: "mocha",
  reporters: ["spec"],
  logLevel: "warn",
  mochaOpts: { timeout: 60_000 },
  capabilities: [
    {
      browserName: "chrome",
      "goog:chromeOptions": { binary: CHROMIUM_PATH, args },
      "wdio:chromedriverOptions": { binary: CHROMEDRIVER_PATH },
    },
  ],
});
