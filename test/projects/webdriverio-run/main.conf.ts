import { addAttachment } from "@wdio/allure-reporter";
import { browser } from "@wdio/globals";
import { allure, AllureBefore, decorate } from "allure-attributes";
import { withAllure } from "allure-attributes/webdriverio-config";
import { base } from "./support/base.js";
import { page } from "./support/page.js";

const reporterOptions = {
  outputDir: "out/allure",
  addConsoleLogs: true,
  tmsLinkTemplate: "https://tms.example.org/{}",
  reportedEnvironmentVars: { token: process.env.SHOP_TOKEN },
};

const signIn = decorate(() => page.logIn("admin", "hush-config"), AllureBefore("Sign in"));

export const config = withAllure(
  {
    ...base,
    specs: ["specs/*.ts"],
    injectGlobals: false,
    reporters: ["spec", ["allure", reporterOptions]],
    services: [[{ beforeSession: () => console.log("The service ran.") }, {}]],
    async before() {
      await page.open();
      await signIn();
      allure.layer("e2e");
    },
    async afterTest({ title }: { title: string }, _: unknown, { passed }: { passed: boolean }) {
      if (passed) return;
      await browser.takeScreenshot();
      await addAttachment("After", title, "text/plain");
    },
  },
  {
    secrets: { env: ["SHOP_TOKEN"] },
    links: ["https://bugs.example.org/{issue}"],
    globalLabels: { team: "web" },
    environmentInfo: { stage: "test" },
    categories: [{ name: "Timeouts", messageRegex: "Timeout" }],
  },
);
