// The entry point `allure-attributes/playwright`.
import type { TestInfo } from "@playwright/test";
import { createTestClass, type TestClassDecorator } from "../classes/test-class.js";
import { getTestContext } from "../classes/test-context.js";
import type { TestOptionsFunction } from "../classes/test-options.js";
import { OWN_OPTIONS, type PlaywrightClassOptions } from "../adapters/playwright/class-options.js";
import { createTestDetails, type PlainTestDetails } from "../adapters/playwright/plain-tests.js";
import { registerClass } from "../adapters/playwright/register-class.js";
import "./parts/join.js";

export * from "../classes/decorators.js";
export { Slow } from "../adapters/playwright/class-options.js";

/** Runs the tests that a class has and inherits, as a `test.describe` of its name. Each attempt gets a new instance. */
export const TestClass: TestClassDecorator<Function, PlaywrightClassOptions> = createTestClass(registerClass, {
  hasFixtures: true,
  ownOptions: OWN_OPTIONS,
});

/** Playwright's `TestInfo` of the running test. */
export const testContext = (): TestInfo => getTestContext() as TestInfo;

/**
 * Metadata for a plain test, or for each test in a `test.describe`. It is known before anything runs.
 *
 * ```ts
 * test("adds", testOptions(AllureEpic("Shop"), AllureId(7)), async ({ page }) => {});
 * ```
 */
export const testOptions: TestOptionsFunction<PlainTestDetails> = createTestDetails as never;
