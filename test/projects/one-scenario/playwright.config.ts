import { withAllure } from "allure-attributes/playwright-config";

export default withAllure({ testMatch: "runners/playwright.ts", workers: 1, reporter: "list" });
