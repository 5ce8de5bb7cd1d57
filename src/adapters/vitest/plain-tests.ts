// `testOptions` on Vitest. A `describe` keeps its options in its collector. A test keeps only the ones that Vitest
// knows, so what it was given travels in `meta`, and is taken out again as the test is declared.
import type { RunnerTask, RunnerTestCase, TestOptions } from "vitest";
import { checkSuiteOptions, displayNameOf, type NativeModifiers } from "../../classes/test-options.js";
import { readTestOptions, resolvePlainTest } from "../../classes/test-options.js";
import type { Member } from "../../metadata/store.js";
import { shared } from "../../platform/shared.js";
import { warn } from "../../platform/warnings.js";
import { vitestLink } from "./class-tests.js";
import { enclosingSuites, type FromOptions, tagsOf } from "./declared-tests.js";
import { droppedOptions } from "./extended-tests.js";
import { amendTask, findCollector, hasAllureVitest, isDefinedTag } from "./internals.js";

/** The key among the options. Vitest 5 passes on no symbol there. */
const OPTION = "allure-attributes";

/** The key in `meta`. As a symbol, it is not sent to the main process. */
const CARRIED = Symbol.for("allure-attributes:test options");

const NATIVE_MODIFIERS: NativeModifiers = {
  skip: "test.skip",
  only: "test.only",
  todo: "test.todo",
  fails: "test.fails",
  concurrent: "test.concurrent",
  timeout: "{ ...testOptions(...), timeout }",
  retry: "{ ...testOptions(...), retry }",
};

const state = shared("vitest test options", () => ({
  isInUse: false,
  /** The options that this file has read, each with the first place where it did. */
  read: new Map<Member, Error>(),
  taken: new WeakSet<Member>(),
}));

const carriedBy = (holder: object | undefined): Member | undefined => holder && Reflect.get(holder, CARRIED);

/** Its stack ends at the code that reads a getter, and is formatted only if it is needed. */
const captureReader = (): Error => {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 3;
  const error = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return error;
};

/** The options of a test or a `describe` that has these decorators. */
export const createTestOptions = (...decorators: readonly unknown[]): TestOptions => {
  const given = readTestOptions(decorators, NATIVE_MODIFIERS);
  const tags = tagsOf(resolvePlainTest([], given).labels).filter(isDefinedTag);
  const options: TestOptions = tags.length > 0 ? { tags } : {};
  if (!vitestLink.collector) {
    if (hasAllureVitest())
      warn(
        "testOptions has no effect on the results of allure-vitest. Let allureAttributes() write them in its place.",
      );
    return options;
  }
  state.isInUse = true;
  const get = (): object => {
    if (!state.read.has(given)) state.read.set(given, captureReader());
    return { [CARRIED]: given };
  };
  return Object.defineProperty(Object.assign(options, { [OPTION]: given }), "meta", { enumerable: true, get });
};

const optionsOf = (suite: RunnerTask | undefined): { meta?: object; [OPTION]?: Member } | undefined =>
  suite && vitestLink.collector && findCollector(suite, vitestLink.collector)?.options;

/** What `testOptions` says on a `describe` itself, and not on one around it. */
const ownOptionsOf = (suite: RunnerTask): Member | undefined => {
  const options = optionsOf(suite)?.[OPTION];
  if (!options || options === optionsOf(suite.suite)?.[OPTION]) return undefined;
  checkSuiteOptions(options, suite.name);
  return options;
};

/** What `testOptions` says on each `describe` around a test or a class's suite, from the outermost. */
export const optionsAround = (task: RunnerTask | undefined): Member[] =>
  task && state.isInUse
    ? enclosingSuites<RunnerTask>(task)
        .flatMap((suite) => ownOptionsOf(suite) ?? [])
        .reverse()
    : [];

/** What `testOptions` says of a test that is being declared. */
export const takeTestOptions = (test: RunnerTestCase): FromOptions | undefined => {
  if (!state.isInUse) return undefined;
  const { [CARRIED]: carried, ...meta } = test.meta as { [CARRIED]?: Member };
  // Before Vitest 4.1 the tests that get one object as `meta` share it.
  if (carried) amendTask(test, { meta });
  const isInherited = carried === carriedBy(optionsOf(test.suite)?.meta);
  const own = carriedBy(Object(droppedOptions()).meta) ?? (isInherited ? undefined : carried);
  const suites = optionsAround(test);
  if (!own && suites.length === 0) return undefined;
  for (const options of [...suites, ...(own ? [own] : [])]) state.taken.add(options);
  return {
    metadata: resolvePlainTest(suites, own),
    suiteNames: enclosingSuites<RunnerTask>(test).map((suite) => displayNameOf(ownOptionsOf(suite))),
  };
};

/** Warns of options that the file has spread into an object with a `meta` of its own. To be called once it is collected. */
export const warnOfLostOptions = (file: string): void => {
  const name = file.slice(file.lastIndexOf("/") + 1);
  for (const [options, place] of state.read) {
    // A module can spread options for other files to use.
    if (state.taken.has(options) || !place.stack?.includes(name)) continue;
    warn(
      `A testOptions(...) in ${name} reached no test. Beside a meta of your own, ` +
        "write { meta: { ...testOptions(...).meta, yours } }.",
    );
  }
  state.read.clear();
};
