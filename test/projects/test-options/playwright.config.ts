import { withAllure } from "allure-attributes/playwright-config";

export default withAllure({ reporter: "list", workers: 1, testIgnore: "vitest/**" });
