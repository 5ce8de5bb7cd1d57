import { withAllure } from "allure-attributes/webdriverio-config";
import { base } from "./support/base.js";
import { page } from "./support/page.js";

export const config = withAllure({ ...base, specs: ["specs/*.ts"], before: () => page.open() });
