import { defineConfig } from "@playwright/test";
import { withAllure } from "allure-attributes/playwright-config";

const { CONFIG = "{}", OPTIONS = "{}", PLAIN } = process.env;

const config = defineConfig({
  testDir: "tests",
  workers: 1,
  reporter: [["list"], ["json", { outputFile: "report.json" }]],
  projects: [{ name: "desktop" }],
  ...JSON.parse(CONFIG),
});

export default PLAIN ? config : withAllure(config, JSON.parse(OPTIONS));
