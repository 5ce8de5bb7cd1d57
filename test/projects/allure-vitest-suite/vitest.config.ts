import { allureAttributes } from "allure-attributes/vitest-plugin";
import { options } from "./options.js";

export default { plugins: [allureAttributes(options)] };
