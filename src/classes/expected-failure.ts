// What `Fails` means on each runner.
import type { PlannedTest } from "./plan.js";

/** The message of a test that had to fail, and passed. */
export const UNEXPECTED_PASS = "Expected to fail, but passed.";

/** The message of a test that failed as it had to: the reason, and then that of the error where it is known. */
export const describeExpectedFailure = (reason: string | undefined, message?: string): string =>
  [reason ? `Expected to fail: ${reason}` : "Expected to fail.", message].filter(Boolean).join("\n\n");

/**
 * Runs a test on a runner that has no expected failures, and turns the outcome round if it has `Fails`.
 * @param isSkip Whether an error is the one by which a test skips itself.
 */
export const runExpecting = async (
  { fails }: PlannedTest,
  run: () => Promise<unknown>,
  isSkip: (error: unknown) => boolean,
): Promise<void> => {
  try {
    await run();
  } catch (error) {
    if (fails && !isSkip(error)) return;
    throw error;
  }
  // By this name Allure's adapters take it as failed, and not as broken.
  if (fails) throw Object.assign(new Error(UNEXPECTED_PASS), { name: "AssertionError" });
};
