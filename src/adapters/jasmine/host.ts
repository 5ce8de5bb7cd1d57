// allure-jasmine is served as any adapter is, but for the way in which Jasmine skips a running spec.
import { createAnyHost } from "../guest/any-host.js";
import { getAnyRuntime, type Host } from "../guest/detect.js";

/** `pending(reason)` throws this text, followed by the reason. */
const PENDING = "=> marked Pending";

const skipReasonOf = (error: unknown): string | undefined =>
  typeof error === "string" && error.startsWith(PENDING) ? error.slice(PENDING.length) : undefined;

/** allure-jasmine, once Jasmine has started. */
export const findJasmineHost = (): Host | undefined => {
  const runtime = getAnyRuntime();
  if (runtime?.constructor.name !== "AllureJasmineTestRuntime") return undefined;
  return createAnyHost(runtime, { skipReasonOf });
};
