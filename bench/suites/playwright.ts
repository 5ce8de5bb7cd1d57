// The suite on Playwright. It opens no browser, whose time would hide that of the reporters.
import { createSuite, decorated, RUNTIME_API, type Setup, type Size, type Style, UNREPORTED } from "./styles.js";

/** The Playwright config of each way to report. */
export const PLAYWRIGHT_CONFIGS = {
  bare: `export default { workers: 1, reporter: [["dot"]] };`,
  official: `export default { workers: 1, reporter: [["dot"], ["allure-playwright"]] };`,
  ours: `import { withAllure } from "allure-attributes/playwright-config";
export default withAllure({ workers: 1, reporter: [["dot"]] });`,
};

const setUp = (way: keyof typeof PLAYWRIGHT_CONFIGS): Setup => ({
  runner: "@playwright/test",
  command: ["playwright", "test"],
  files: { "playwright.config.ts": PLAYWRIGHT_CONFIGS[way] },
  writesResults: way !== "bare",
});

/** What Playwright itself takes for the steps, which each reporter has it show. */
const NATIVE_STEPS: Style = {
  ...UNREPORTED,
  cart: `import { test } from "@playwright/test";
export class Cart {
  total = 0;
  add(item: string, count: number) {
    return test.step(\`Add \${item}\`, async () => {
      this.total += count;
    });
  }
}`,
};

const DECORATED = decorated("allure-attributes", "allure-attributes/playwright");

/** Each contender on Playwright. */
export const playwrightContenders = (size: Size) => ({
  bare: createSuite("Playwright, no reporting", UNREPORTED, setUp("bare"), size),
  floor: createSuite("test.step, no reporting", NATIVE_STEPS, setUp("bare"), size),
  classes: createSuite("Ours, test classes", DECORATED, setUp("ours"), size),
  plain: createSuite("Ours, allure-playwright's tests", RUNTIME_API, setUp("ours"), size),
  official: createSuite("allure-playwright", RUNTIME_API, setUp("official"), size),
});
