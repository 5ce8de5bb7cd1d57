/** Counts as a failed assertion on each runner, and needs no Node. */
export class AssertionError extends Error {
  override name = "AssertionError";
}

/** Put together here, as some runners quote the source around an error. */
export const secret = (owner: string) => ["hush", owner].join("-");
