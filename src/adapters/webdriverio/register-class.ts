import type { TestClassOptions } from "../../classes/test-class.js";
import { misuse } from "../../decorators/checks.js";
import type { Declaration } from "../../metadata/store.js";
import { registerClass as registerWithMocha } from "../mocha/register-class.js";
import { setup } from "./state.js";

/** Declares a class to WebdriverIO's Mocha. Throws where its metadata would be lost, or it could not run. */
export const registerClass = (declaration: Declaration, options: TestClassOptions): void => {
  if (!setup.host) {
    const remedy =
      'export const config = withAllure({ ... }), with withAllure from "allure-attributes/webdriverio-config".';
    throw misuse("TestClass", declaration, `needs WebdriverIO's config to be wrapped: ${remedy}`);
  }
  if (setup.framework !== "mocha") {
    const remedy = "Use plain tests there. Page objects work on each framework.";
    throw misuse(
      "TestClass",
      declaration,
      `needs WebdriverIO's framework "mocha", not "${setup.framework}". ${remedy}`,
    );
  }
  registerWithMocha(declaration, options);
};
