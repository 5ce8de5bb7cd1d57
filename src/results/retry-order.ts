import type { TestResult } from "allure-js-commons";
import { BROKEN, FAILED, PASSED } from "../runtime/model.js";

/** Only tests that run at the same time come between an attempt and its retry. */
const REMEMBERED_TESTS = 256;

/**
 * Allure shows the attempt that started last, and any one of those that started in the same millisecond. So a quick
 * retry is moved to the millisecond after the attempt before it, or a test that passed could show as failed.
 * An attempt that passes after a failed one is marked as flaky.
 */
export class RetryOrder {
  private readonly latest = new Map<string, { measured: number; written: number; hasFailed: boolean }>();

  /** Takes each finished result, in the order in which they ended. */
  place(result: TestResult): void {
    const { historyId, start: measured, stop, status } = result;
    if (!historyId || measured === undefined) return;
    const previous = this.latest.get(historyId);
    if (previous && measured < previous.measured) return;
    const written = previous ? Math.max(measured, previous.written + 1) : measured;
    if (previous?.hasFailed && status === PASSED) Object.assign(result.statusDetails, { flaky: true });
    const hasFailed = previous?.hasFailed || status === FAILED || status === BROKEN;
    this.latest.delete(historyId);
    this.latest.set(historyId, { measured, written, hasFailed });
    if (this.latest.size > REMEMBERED_TESTS) this.latest.delete(this.latest.keys().next().value!);
    result.start = written;
    if (stop !== undefined && stop < written) result.stop = written;
  }
}
