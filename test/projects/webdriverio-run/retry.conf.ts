import { withAllure } from "allure-attributes/webdriverio-config";
import { base } from "./support/base.js";

export const config = withAllure({ ...base, specs: ["support/retried.ts"], specFileRetries: 1 }, { clean: true });
