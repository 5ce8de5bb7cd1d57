import type { RunnerTask, RunnerTestCase } from "vitest";
import { enclosingSuites } from "../declared-tests.js";
import type { FileFilters } from "../internals.js";

/** The ways in which a run can be narrowed. */
export interface RunFilters extends FileFilters {
  matchesTags?: (tags: string[]) => boolean;
}

/**
 * Vitest gives a test that a filter leaves out the same mode as one that is written as skipped. For the latter, this
 * works out whether the filters would have let it run, and so whether it is to be reported.
 */
export class SkipFilter {
  private readonly focused = new Set<RunnerTask>();
  private readonly aroundFocused = new Set<RunnerTask>();

  /** Notes `only`, before Vitest turns it into `run`. */
  declare(test: RunnerTestCase): void {
    for (const task of [test, ...enclosingSuites(test)]) {
      if (task.mode !== "only") continue;
      this.focused.add(task);
      for (const suite of enclosingSuites(task)) this.aroundFocused.add(suite);
    }
  }

  /** @param isFocused Whether the test asks for `only` besides being skipped. */
  admits(test: RunnerTestCase, isFocused: boolean, filters: RunFilters): boolean {
    const { testNamePattern, testLocations, testIds, matchesTags } = filters;
    const path = [test, ...enclosingSuites(test)];
    const isInFocus = isFocused || path.some((task) => this.focused.has(task) && !this.aroundFocused.has(task));
    const names = path.map(({ name }) => name).reverse();
    return (
      (this.focused.size === 0 || isInFocus) &&
      // Vitest 5 joins the names as it prints them; earlier versions join them with spaces.
      (!testNamePattern || [" ", " > "].some((separator) => names.join(separator).match(testNamePattern))) &&
      (!testLocations?.length || path.some(({ location }) => location && testLocations.includes(location.line))) &&
      (!testIds || testIds.includes(test.id)) &&
      (matchesTags?.(test.tags ?? []) ?? true)
    );
  }
}
