// Builds on a wrapped config, and names the reporter anew, by a subclass.
import AllureReporter from "@wdio/allure-reporter";
import { withAllure } from "allure-attributes/webdriverio-config";
import { base, chromium } from "./support/base.js";

class OwnReporter extends AllureReporter {
  onRunnerStart(runner: Parameters<AllureReporter["onRunnerStart"]>[0]) {
    super.onRunnerStart(runner);
    console.log("The subclass ran.");
  }
}

export const config = {
  ...withAllure(base, { secrets: { env: ["SHOP_TOKEN"] } }),
  reporters: ["spec", [OwnReporter, { disableMochaHooks: true }]],
  specs: ["red/*.ts"],
  capabilities: [chromium, { ...chromium, "wdio:specs": ["red/twin.ts"] }],
};
