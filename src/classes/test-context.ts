import { currentFrame, originScope } from "../runtime/context.js";
import { shared } from "../platform/shared.js";
import type { Storage } from "../platform/contract.js";
import { platform } from "../platform/current.js";

/** Used only where no test is being recorded, as each storage in use slows every promise down. */
const storage = (): Storage<unknown> => shared("test context", () => platform.createStorage());

/** Runs a part of a test so that `testContext()` gives `context` in it. */
export const withTestContext = <T>(context: unknown, body: () => T): T =>
  originScope()?.runnerContext === context ? body() : storage().run(context, body);

/** The runner's context of the running test. */
export const getTestContext = (): unknown => {
  const context = storage().getStore() ?? (originScope() ?? currentFrame()?.scope)?.runnerContext;
  if (context !== undefined) return context;
  throw new Error("testContext() works only while a test runs: in its constructor, its method or its each-hooks.");
};
