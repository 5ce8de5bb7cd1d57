// The entry point `allure-attributes/jest`.
import { createTestClass, type TestClassDecorator } from "../classes/test-class.js";
import { getTestContext } from "../classes/test-context.js";
import { registerClass } from "../adapters/jest/register-class.js";
import type { JestTestInfo } from "../adapters/jest/test-context.js";
import "./parts/join.js";

export * from "../classes/decorators.js";

/** Runs the tests that a class has and inherits, as a `describe` of its name. Each attempt gets a new instance. */
export const TestClass: TestClassDecorator = createTestClass(registerClass, { hasFixtures: false });

/** The object that Jest gives the running test and its each-hooks as `this`, with `name`, `fullName`, `file` and `retry`. */
export const testContext = <Context = JestTestInfo & Record<string, unknown>>(): Context => getTestContext() as Context;
