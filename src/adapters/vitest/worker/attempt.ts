import type { RunnerTestCase } from "vitest";
import { describeExpectedFailure } from "../../../classes/expected-failure.js";
import type { PlannedTest } from "../../../classes/plan.js";
import { FAILED, type Outcome, PASSED, SKIPPED } from "../../../runtime/model.js";
import { currentFrame, runInFrame } from "../../../runtime/context.js";
import { combineOutcomes, outcomeOfError } from "../../../runtime/failures.js";
import { failSoftly, PASS } from "../../../runtime/steps.js";
import type { TestScope } from "../../../runtime/tests.js";
import type { Frame } from "../../../runtime/scope.js";
import { FailureLog } from "./failure-log.js";

/** Vitest's message for a `test.fails` that passed. */
const EXPECTED_TO_FAIL = "Expect test to fail";

/** One try of a test. */
export class Attempt {
  readonly failures: FailureLog;
  /** When Vitest was done with it. It is written later, as only the next event says whether a retry follows. */
  endedAt: number | undefined;
  /** Which repetition it belongs to, from 0. */
  repeat = 0;
  /** The step in which an `aroundEach` hook runs the test. */
  private enclosingStep: Frame | undefined;

  constructor(
    readonly test: RunnerTestCase,
    readonly scope: TestScope,
    private readonly planned: PlannedTest | undefined,
  ) {
    this.failures = new FailureLog(scope);
    scope.runnerContext = test.context;
  }

  /** Has the test's steps nest in the step that the calling code is in, if any. */
  nestHere(): void {
    const frame = currentFrame();
    if (frame?.scope === this.scope && frame.kind === "step") this.enclosingStep = frame;
  }

  /** Runs a part of the test in its context, and notes what that throws. */
  run<T>(body: () => T): Promise<T> {
    const step = this.enclosingStep;
    if (!step) return this.failures.watch(() => runInFrame(this.scope.root, body));
    // Vitest keeps the error from the hook, whose step would otherwise pass around a test that fails.
    return this.failures
      .watch(() => runInFrame(step, body))
      .catch((error: unknown) => {
        failSoftly(step, outcomeOfError(error, this.scope));
        throw error;
      });
  }

  /** Takes an error that Vitest recorded. One that arrives inside a step is a soft assertion's. */
  onRecordedError(error: unknown): void {
    const outcome = this.failures.addRecorded(error);
    const frame = outcome && currentFrame();
    if (frame?.scope === this.scope) failSoftly(frame, outcome!);
  }

  get outcome(): Outcome {
    const { result, fails } = this.test;
    const note = (result as { note?: string } | undefined)?.note;
    if (result?.state === "skip") return { status: SKIPPED, details: note ? { message: note } : undefined };
    const [first, ...others] = this.failures.outcomes.filter(
      ({ details }) => details?.message !== EXPECTED_TO_FAIL || !fails,
    );
    if (!fails) return first ? combineOutcomes(first, ...others) : PASS;
    if (!first) return { status: FAILED, details: { message: EXPECTED_TO_FAIL } };
    const expected = this.planned?.fails;
    if (!expected) return PASS;
    const message = describeExpectedFailure(expected.reason, first.details?.message);
    return { status: PASSED, details: { message, trace: first.details?.trace } };
  }
}
