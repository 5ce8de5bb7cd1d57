import type { RunnerTestCase } from "vitest";
import type { HookShortcut } from "../class-tests.js";
import type { Attempt } from "./attempt.js";
import type { SuiteHooks } from "./hooks.js";

/**
 * Keeps a class's each-hooks from Vitest while they have next to nothing to do. Each hook that Vitest runs costs a
 * timer, a dozen promises and two events for the main process.
 */
export class HookBypass {
  /** Undefined if the suite has other each-hooks than the two that `shortcut` stands for. */
  static take({ beforeEach = [], afterEach = [] }: SuiteHooks, shortcut: HookShortcut): HookBypass | undefined {
    if (beforeEach.length !== 1 || afterEach.length !== 1) return undefined;
    beforeEach.pop();
    const held = afterEach.splice(0);
    return new HookBypass(shortcut, () => afterEach.push(...held.splice(0)));
  }

  private constructor(
    private readonly shortcut: HookShortcut,
    private readonly restoreAfterEach: () => void,
  ) {}

  /** Makes the instance. As in a hook, this is outside the test's time limit. */
  beforeBody(attempt: Attempt): Promise<void> {
    return attempt.run(() => this.shortcut.construct(attempt.test.context));
  }

  /** To be called just before Vitest looks for `afterEach` hooks. */
  afterBody({ context }: RunnerTestCase): void {
    if (!this.shortcut.drop(context)) this.restoreAfterEach();
  }
}
