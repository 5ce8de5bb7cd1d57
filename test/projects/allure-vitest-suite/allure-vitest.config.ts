import { options } from "./options.js";

// The same suite's set-up with allure-vitest.
export default { test: { reporters: ["default", ["allure-vitest/reporter", options]] } };
