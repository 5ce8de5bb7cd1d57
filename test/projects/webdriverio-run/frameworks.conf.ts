import { withAllure } from "allure-attributes/webdriverio-config";
import { base } from "./support/base.js";

const framework = process.env.FRAMEWORK;

export const config = withAllure({
  ...base,
  framework,
  specs: [framework === "jasmine" ? "support/jasmine.ts" : "features/*.feature"],
  jasmineOpts: { defaultTimeoutInterval: 60_000 },
  cucumberOpts: { import: ["features/steps.ts"], timeout: 60_000 },
});
