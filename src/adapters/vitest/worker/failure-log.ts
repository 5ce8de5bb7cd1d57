import { type Outcome, SKIPPED } from "../../../runtime/model.js";
import { describeError, innerErrors, outcomeOfError } from "../../../runtime/failures.js";
import type { Scope } from "../../../runtime/scope.js";
import { recoverComparison } from "./recorded-comparison.js";

const isTimeout = ({ details }: Outcome): boolean => /^(Test|Hook) timed out in \d+ms/.test(details?.message ?? "");

/**
 * The failures of an attempt or a suite, in order. Vitest keeps only copies of errors, without their classes, so those
 * that pass through our wrappers are taken there.
 */
export class FailureLog {
  readonly outcomes: Outcome[] = [];
  private readonly awaitedCopies: (string | undefined)[] = [];

  constructor(private readonly scope: Scope) {}

  /** Runs a test's body or a hook, and notes what it throws. */
  async watch<T>(body: () => T): Promise<T> {
    try {
      return await body();
    } catch (thrown) {
      // Assertions that were not awaited are thrown as a list.
      for (const error of Array.isArray(thrown) && thrown.length > 0 ? thrown : [thrown]) this.addThrown(error);
      throw thrown;
    }
  }

  private addThrown(error: unknown): void {
    const outcome = outcomeOfError(error, this.scope);
    if (outcome.status === SKIPPED) return;
    const inner = innerErrors(error).map((each) => describeError(each).message);
    // Vitest 3 records an AggregateError itself, and later versions the errors inside it.
    this.awaitedCopies.push(outcome.details?.message, ...inner);
    if (inner.length > 0) outcome.details!.message = [outcome.details!.message, ...inner].join("\n");
    this.outcomes.push(outcome);
    // The code goes on running, so its steps could still end well, although the test has failed in them.
    if (isTimeout(outcome)) this.scope.interrupt(outcome);
  }

  /**
   * Takes an error that Vitest recorded.
   * @returns Its outcome, unless it is the copy of one that was thrown.
   */
  addRecorded(error: unknown): Outcome | undefined {
    const outcome = outcomeOfError(error, this.scope);
    const index = this.awaitedCopies.indexOf(outcome.details?.message);
    if (index >= 0) {
      this.awaitedCopies.splice(index, 1);
      return undefined;
    }
    if (outcome.details) recoverComparison(error, outcome.details);
    this.outcomes.push(outcome);
    return outcome;
  }
}
