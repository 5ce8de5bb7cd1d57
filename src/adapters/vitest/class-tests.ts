// How the `TestClass` decorator and the runner, which are loaded apart, find each other.
import type { DescribedTest } from "../../classes/describe-test.js";
import type { ClassPlan, PlannedTest } from "../../classes/plan.js";
import type { RecordingSettings } from "../../runtime/settings.js";
import { shared } from "../../platform/shared.js";
import type { Collector } from "./internals.js";

export interface ClassTest extends DescribedTest {
  plan: ClassPlan;
  test: PlannedTest;
}

export const vitestLink = shared("vitest", () => ({
  /** The module `vitest`, which cannot be loaded with `require`. */
  api: undefined as typeof import("vitest") | undefined,
  /** Set while our runner reports. */
  settings: undefined as RecordingSettings | undefined,
  /** That of the file that our runner collects. */
  collector: undefined as Collector | undefined,
  /** Set for the duration of the `test()` call that declares it. */
  declaring: undefined as ClassTest | undefined,
}));
