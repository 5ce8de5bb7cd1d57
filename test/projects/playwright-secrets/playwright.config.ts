import { defineConfig, type ReporterDescription } from "@playwright/test";
import { withAllure } from "allure-attributes/playwright-config";

const { CHROMIUM_PATH, SETUP = "withAllure" } = process.env;

const args = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

const reporter: ReporterDescription[] = [
  ["list"],
  ["html", { open: "never" }],
  ["json", { outputFile: "reports/report.json" }],
  ["junit", { outputFile: "reports/junit.xml" }],
  ["blob"],
];
if (SETUP.includes("allure-playwright")) reporter.push(["allure-playwright"]);

const config = defineConfig({
  testDir: "tests",
  workers: 1,
  reporter,
  use: { trace: "on", screenshot: "only-on-failure", launchOptions: { executablePath: CHROMIUM_PATH, args } },
});

export default SETUP.includes("withAllure") ? withAllure(config) : config;
