// The entry point `allure-attributes/vitest` for `require`.
import type { TestContext, TestOptions } from "vitest";
import { createTestClass, type TestClassDecorator } from "../../classes/test-class.js";
import { getTestContext } from "../../classes/test-context.js";
import type { TestOptionsFunction } from "../../classes/test-options.js";
import { createTestOptions } from "../../adapters/vitest/plain-tests.js";
import { registerClass } from "../../adapters/vitest/register-class.js";
import "./join.js";

export * from "../../classes/decorators.js";

/** Runs the tests that a class has and inherits, as a `describe` of its name. Each attempt gets a new instance. */
export const TestClass: TestClassDecorator = createTestClass(registerClass, { hasFixtures: true });

/** Vitest's context of the running test, with `task`, `skip`, `signal`, `expect` and the fixtures in use. */
export const testContext = <Fixtures = object>(): TestContext & Fixtures => getTestContext() as TestContext & Fixtures;

/**
 * Metadata for a plain test, or for each test in a `describe`. It is known before anything runs.
 *
 * ```ts
 * test("adds", { ...testOptions(AllureEpic("Shop"), AllureId(7)), timeout: 500 }, () => {});
 * ```
 */
export const testOptions: TestOptionsFunction<TestOptions> = createTestOptions as never;
