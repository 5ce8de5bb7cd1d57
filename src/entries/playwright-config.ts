// The entry point `allure-attributes/playwright-config`.
import "./parts/platform.js";
import { prepareTransformer } from "../adapters/playwright/loader/install.js";

prepareTransformer();

export type { PlaywrightOptions } from "../adapters/playwright/run-setup.js";
export { withAllure } from "../adapters/playwright/with-allure.js";
