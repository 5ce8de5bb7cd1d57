import { shared } from "../platform/shared.js";
import { isThenable } from "../runtime/pending.js";
import type { AllureContext } from "./contexts.js";
import { checkDefinition, type TestDefinition } from "./definition.js";
import type { Ending } from "./ending.js";
import { AllureLifecycle } from "./lifecycle.js";

interface RunTestOptions extends TestDefinition {
  /** By default one that is made on first use, from allureConfig.json and the environment. */
  lifecycle?: AllureLifecycle;
  container?: AllureContext<"container">;
}

/** A thenable is awaited, as a runner would, so the caller gets a promise in its place. */
type Returned<T> = T extends PromiseLike<unknown> ? Promise<Awaited<T>> : T;

/**
 * Runs `body` as a test and writes its result. It returns what `body` returns and throws what it throws, and is
 * synchronous if `body` is. A test that the test plan leaves out does not run, and gives undefined.
 */
export const runTest = <T>(nameOrOptions: string | RunTestOptions, body: () => T): Returned<T> | undefined => {
  const options = typeof nameOrOptions === "string" ? { name: nameOrOptions } : nameOrOptions;
  if (typeof body !== "function") throw new TypeError("runTest needs a name or options, and then a function.");
  checkDefinition(options, "runTest");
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
  if (!isThenable(returned)) {
    void finish();
    return returned as Returned<T>;
  }
  // A lazy thenable starts its work when it is awaited, which has to be in the test too.
  return lifecycle
    .runInContext(test, async () => returned)
    .then(
      (value) => finish().then(() => value),
      (error: unknown) => finish({ error }).then(() => Promise.reject(error)),
    ) as Returned<T>;
};
