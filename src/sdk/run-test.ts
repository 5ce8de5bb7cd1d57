import { types } from "node:util";
import { shared } from "../shared.js";
import { type AllureContext, AllureLifecycle, type Ending, type TestDefinition } from "./lifecycle.js";

export interface RunTestOptions extends TestDefinition {
  /** By default one that is made on first use, from allureConfig.json and the environment. */
  lifecycle?: AllureLifecycle;
  container?: AllureContext<"container">;
}

/**
 * Runs `body` as a test and writes its result. It returns what `body` returns and throws what it throws, and is
 * synchronous if `body` is. A test that the test plan leaves out does not run, and gives undefined.
 */
export const runTest = <T>(nameOrOptions: string | RunTestOptions, body: () => T): T | undefined => {
  const options = typeof nameOrOptions === "string" ? { name: nameOrOptions } : nameOrOptions;
  if (typeof body !== "function") throw new TypeError("runTest needs a name or options, and then a function.");
  const {
    lifecycle = shared("default lifecycle", () => new AllureLifecycle()),
    container,
    ...definition
  } = options as RunTestOptions;
  if (!lifecycle.isSelected(definition)) return undefined;
  const test = lifecycle.startTest(definition, container);
  const finish = (ending?: Ending): Promise<void> => {
    lifecycle.stopTest(test, ending);
    return lifecycle.writeTest(test);
  };
  let returned: T;
  try {
    returned = lifecycle.runInContext(test, body);
  } catch (error) {
    void finish({ error });
    throw error;
  }
  if (!types.isPromise(returned)) {
    void finish();
    return returned;
  }
  return returned.then(
    (value) => finish().then(() => value),
    (error: unknown) => finish({ error }).then(() => Promise.reject(error)),
  ) as T;
};
