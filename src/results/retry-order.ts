import type { TestResult } from "allure-js-commons";

/** Only tests that run at the same time come between an attempt and its retry. */
const REMEMBERED_TESTS = 256;

/**
 * Allure shows the attempt that started last, and any one of those that started in the same millisecond. So a quick
 * retry is moved to the millisecond after the attempt before it, or a test that passed could show as failed.
 */
export class RetryOrder {
  private readonly latest = new Map<string, { measured: number; written: number }>();

  /** Takes each finished result, in the order in which they ended. */
  place(result: TestResult): void {
    const { historyId, start: measured, stop } = result;
    if (!historyId || measured === undefined) return;
    const previous = this.latest.get(historyId);
    if (previous && measured < previous.measured) return;
    const written = previous ? Math.max(measured, previous.written + 1) : measured;
    this.latest.delete(historyId);
    this.latest.set(historyId, { measured, written });
    if (this.latest.size > REMEMBERED_TESTS) this.latest.delete(this.latest.keys().next().value!);
    result.start = written;
    if (stop !== undefined && stop < written) result.stop = written;
  }
}
