// On Vitest 3, a test function that `extend` has made drops each option but `timeout`.
import type { TestAPI, TestOptions } from "vitest";
import { shared } from "../../platform/shared.js";

const state = shared("extended tests", () => ({ watched: new WeakSet<Function>(), options: undefined as unknown }));

/** The same function, that notes its options for the time of a call. So does each function that is got from it. */
const notingOptions = <Value>(value: Value): Value => {
  if (typeof value !== "function") return value;
  return new Proxy(value, {
    get: (target, key) => (key === "prototype" ? target.prototype : notingOptions(Reflect.get(target, key))),
    apply: (target, self, args: unknown[]) => {
      const outer = state.options;
      state.options = args[1];
      try {
        return notingOptions(Reflect.apply(target, self, args));
      } finally {
        state.options = outer;
      }
    },
  });
};

/** Makes `droppedOptions` work, on a version of Vitest that needs it. */
export const watchExtendedTests = (test: TestAPI): void => {
  if (state.watched.has(test)) return;
  state.watched.add(test);
  if (String(test.extend).includes("options.timeout")) test.extend = notingOptions(test.extend);
};

/** The options of the extended test that is being declared, if Vitest drops them. */
export const droppedOptions = (): object | undefined =>
  typeof state.options === "object" ? (state.options ?? undefined) : undefined;

/** The test function with those of the options that it can also take as a chain, as in `test.skip`. */
export const chainOptions = (test: TestAPI, options: TestOptions): TestAPI =>
  (["skip", "todo", "only", "concurrent", "fails"] as const).reduce(
    (chained, flag) => (options[flag] ? (chained[flag] as TestAPI) : chained),
    test,
  );
