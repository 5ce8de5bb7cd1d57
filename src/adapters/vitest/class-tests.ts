// How the `TestClass` decorator and the runner, which are loaded apart, find each other.
import type { TestContext } from "vitest";
import type { DescribedTest } from "../../classes/describe-test.js";
import type { ClassPlan, PlannedTest } from "../../classes/plan.js";
import type { RecordingSettings } from "../../runtime/session.js";
import { shared } from "../../shared.js";

/** What can stand for a class's `beforeEach` and `afterEach`, where they have only an instance to make and to drop. */
export interface HookShortcut {
  construct(context: TestContext): void;
  /** @returns False for an instance that has to be disposed of, which is left to the `afterEach`. */
  drop(context: TestContext): boolean;
}

export interface ClassTest extends DescribedTest {
  plan: ClassPlan;
  test: PlannedTest;
  shortcut?: HookShortcut;
}

export const vitestLink = shared("vitest", () => ({
  /** The module `vitest`, which cannot be loaded with `require`. */
  api: undefined as typeof import("vitest") | undefined,
  /** Set while our runner reports. */
  settings: undefined as RecordingSettings | undefined,
  /** Set for the duration of the `test()` call that declares it. */
  declaring: undefined as ClassTest | undefined,
}));
