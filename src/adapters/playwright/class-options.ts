import type { TestClassOptions } from "../../classes/test-class.js";
import { checkText, expectArgument } from "../../decorators/argument-checks.js";
import { bareOrCalled, defineDecorator } from "../../decorators/define.js";
import type { BareOrCalled, OnClass, OnInstanceMethod } from "../../decorators/types.js";

/** Options of `TestClass` on Playwright. */
export interface PlaywrightClassOptions extends TestClassOptions {
  /** Options and fixtures for the class's tests, as `test.use` takes them: `{ locale: "de-DE" }`. */
  use?: object;
  /** As in `test.describe.configure`. In `serial` mode a failure skips the later tests, and a retry runs them all. */
  mode?: "default" | "parallel" | "serial";
  /** Triples the time limit of each test, as `Slow` does. */
  slow?: boolean;
}

const MODES: unknown[] = ["default", "parallel", "serial"];

/** What checks each of those options. */
export const OWN_OPTIONS = {
  use: (value: unknown): void =>
    expectArgument(typeof value === "object" && value !== null && !Array.isArray(value), "an object as use", value),
  mode: (value: unknown): void =>
    expectArgument(MODES.includes(value), '"serial", "parallel" or "default" as mode', value),
  slow: (value: unknown): void => expectArgument(typeof value === "boolean", "true or false as slow", value),
};

/** Triples the time limit of a test, or of each test of a class, as `test.slow` does. */
export const Slow: BareOrCalled<[reason?: string], OnClass & OnInstanceMethod> = bareOrCalled((reason) =>
  defineDecorator({
    name: "Slow",
    positions: ["class", "method"],
    remedy: "Put it on a test class or a test method.",
    entries: () => [{ kind: "slow", reason: checkText(reason, "the reason") }],
  }),
);
