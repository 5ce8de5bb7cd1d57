// The reporter that `withAllure` adds. Playwright loads it by its path, in the main process only.
import "./parts/platform.js";

export { AllureReporter as default } from "../adapters/playwright/reporter/reporter.js";
