import { base } from "./support/base.js";

export const config = { ...base, specs: ["support/unwrapped.ts"], reporters: ["spec", "allure"] };
