// The entry point `allure-attributes/webdriverio`.
import { createTestClass, type TestClassDecorator } from "../classes/test-class.js";
import { getTestContext } from "../classes/test-context.js";
import { registerClass } from "../adapters/webdriverio/register-class.js";
import "./parts/join.js";

export * from "../classes/decorators.js";

/** Runs the tests that a class has and inherits, as a `describe` of its name. Each attempt gets a new instance. */
export const TestClass: TestClassDecorator = createTestClass(registerClass, { hasFixtures: false });

/** Mocha's `this` of the running test. For all of its members, write `testContext<Mocha.Context>()`. */
export const testContext = <Context = { skip(): never; timeout(milliseconds: number): unknown }>(): Context =>
  getTestContext() as Context;
