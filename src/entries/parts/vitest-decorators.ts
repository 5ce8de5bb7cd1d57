// The entry point `allure-attributes/vitest` for `require`.
import type { TestContext } from "vitest";
import { createTestClass, type TestClassDecorator } from "../../classes/test-class.js";
import { getTestContext } from "../../classes/test-context.js";
import { registerClass } from "../../adapters/vitest/register-class.js";
import "./join.js";

export * from "../../classes/decorators.js";

/** Runs the tests that a class has and inherits, as a `describe` of its name. Each attempt gets a new instance. */
export const TestClass: TestClassDecorator = createTestClass(registerClass, { hasFixtures: true });

/** Vitest's context of the running test, with `task`, `skip`, `signal`, `expect` and the fixtures in use. */
export const testContext = <Fixtures = object>(): TestContext & Fixtures => getTestContext() as TestContext & Fixtures;
