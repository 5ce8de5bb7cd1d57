import { announcedTitle, type CircusState } from "./internals.js";

/** What `testContext()` says of the running test on Jest. */
export interface JestTestInfo {
  /** The test's title. */
  name: string;
  /** The titles of its suites and its own, as `--testNamePattern` sees them. */
  fullName: string;
  /** The absolute path of the test file. */
  file: string;
  /** 0 for the first attempt. */
  retry: number;
}

/** Jest's `this` is empty. This describes the running test in it, and leaves what the user's hooks have put there. */
export const describeRunningTest = (context: object, { currentlyRunningTest }: CircusState, file: string): object => {
  const { name, invocations } = currentlyRunningTest!;
  const info: JestTestInfo = { name, fullName: announcedTitle() ?? name, file, retry: invocations - 1 };
  return Object.assign(context, { ...info, ...context });
};
