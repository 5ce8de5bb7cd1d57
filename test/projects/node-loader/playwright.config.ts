import { withAllure } from "allure-attributes/playwright-config";

export default withAllure({ testDir: "playwright", workers: 1, reporter: "list" });
