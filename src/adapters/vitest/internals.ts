// All that is used of Vitest and of allure-vitest beyond their documented APIs. Where a part is not there, its
// feature is left out, and the run goes on.
import type { RuntimeMessage } from "allure-js-commons/sdk";
import type { RunnerTask, RunnerTaskResult, RunnerTestCase, RunnerTestFile, TestContext } from "vitest";
import type { Reporter, TestModule, TestProject, TestSpecification, Vitest } from "vitest/node";
import { warn } from "../../platform/warnings.js";

const reportMissing = (part: string, loss: string): void =>
  warn(`This version of Vitest has no ${part}, so ${loss}. Update allure-attributes.`);

// In a worker.

/** How Vitest is to narrow the run of one file. */
export interface FileFilters {
  testNamePattern?: RegExp;
  testLocations?: number[];
  testIds?: string[];
}

interface Globals {
  __vitest_worker__?: {
    current?: RunnerTask;
    config?: { setupFiles?: string[]; tags?: { name: string }[] };
    ctx?: { files?: (FileFilters & { filepath?: string })[] };
    providedContext?: Record<string, unknown>;
  };
  /** How allure-vitest tells concurrent tests apart. */
  __allureVitestAsyncContext?: {
    currentTaskStorage: { getStore(): RunnerTask | undefined };
    activeTasks: WeakSet<RunnerTask>;
  };
}

const globals = globalThis as Globals;

/** Whether this code runs in a worker of Vitest. */
export const isInWorker = (): boolean => globals.__vitest_worker__ !== undefined;

/** What `inject` gives, for code that cannot import Vitest. */
export const getProvided = (key: string): unknown => globals.__vitest_worker__?.providedContext?.[key];

/** The filters that the command line or an editor gives for one file. */
export const getFileFilters = (path: string): FileFilters =>
  globals.__vitest_worker__?.ctx?.files?.find(({ filepath }) => filepath === path) ?? {};

/** Whether the config defines a tag. Vitest refuses any other, on a test and in a filter. */
export const isDefinedTag = (tag: string): boolean =>
  globals.__vitest_worker__?.config?.tags?.some(({ name }) => name === tag) ?? false;

/** Changes a task that has been declared, before Vitest's filters look at it. */
export const amendTask = (
  task: object | undefined,
  change: Partial<Pick<RunnerTask, "location" | "tags" | "meta" | "retry">>,
): void => {
  if (task) Object.assign(task, change);
};

/** What gathers the contents of a `describe`, or of a file. */
export interface Collector {
  suite?: RunnerTask;
  /** As they were given, on top of those of the enclosing suites. Vitest keeps them on no task. */
  options?: { meta?: object };
  /** Its tests, and the collectors of its suites. */
  tasks: object[];
}

const collectors = new WeakMap<object, Collector>();

/** @param root That of the file. */
export const findCollector = (suite: RunnerTask, root: Collector): Collector | undefined => {
  if (!collectors.has(suite)) {
    const parent = suite.suite ? findCollector(suite.suite, root) : root;
    for (const each of (parent?.tasks ?? []) as Collector[])
      if (each.suite && each.tasks) collectors.set(each.suite, each);
  }
  if (!collectors.has(suite)) reportMissing("list of a file's suites", "testOptions has no effect on a describe");
  return collectors.get(suite);
};

/** A kind of hook. `aroundEach` came with Vitest 4.1. */
export type HookName = "beforeAll" | "afterAll" | "beforeEach" | "afterEach" | "aroundEach";

/** A suite's lists of hooks. */
export type SuiteHooks = Partial<Record<HookName, unknown>>;

/** Replaces each of a suite's hooks of one kind, keeping the properties in which Vitest has its time limit. */
export const wrapHooks = <Args extends unknown[]>(
  hooks: SuiteHooks,
  name: HookName,
  around: (hook: (...args: unknown[]) => unknown, ...args: Args) => unknown,
): void => {
  const list = hooks[name];
  if (Array.isArray(list)) {
    list.forEach((hook, index) => {
      list[index] = Object.assign((...args: Args) => around(hook, ...args), hook);
    });
  } else if (name !== "aroundEach") reportMissing("list of a suite's hooks", "hooks are not reported as fixtures");
};

type Handler = (context: TestContext) => unknown;

/** What `onTestFinished` or `onTestFailed` has registered for the running attempt. Vitest runs it from the last. */
export const getHandlers = (test: RunnerTestCase, kind: "onFinished" | "onFailed"): Handler[] | undefined => {
  const handlers: unknown = Reflect.get(test, kind);
  return Array.isArray(handlers) ? handlers : undefined;
};

/** Has Vitest call `handler` after all of the user's. `onTestFinished` would put it before those added earlier. */
export const addLastHandler = (test: RunnerTestCase, handler: Handler): void => {
  Reflect.set(test, "onFinished", [handler, ...(getHandlers(test, "onFinished") ?? [])]);
};

type Errors = RunnerTaskResult["errors"];

const errorLists = new WeakMap<object, Errors>();
const errorListeners = new WeakMap<object, (error: unknown) => void>();

/** One accessor for all results, as Vitest keeps each until its file ends. */
const ERRORS: PropertyDescriptor = {
  enumerable: true,
  configurable: true,
  get(this: object): Errors {
    return errorLists.get(this);
  },
  set(this: object, list: Errors): void {
    errorLists.set(this, list);
    const push = (...added: never[]): number => {
      for (const error of added) errorListeners.get(this)?.(error);
      return Array.prototype.push.apply(list, added);
    };
    if (list) Object.defineProperty(list, "push", { value: push, configurable: true, writable: true });
  },
};

/**
 * Calls `onError` as each error is added to a result. Vitest has no event for a failed `expect.soft`, and only at that
 * moment does the asynchronous context say in which of several parallel steps it failed.
 */
export const watchErrors = (result: RunnerTaskResult, onError: (error: unknown) => void): void => {
  if (result.errors) errorLists.set(result, result.errors);
  errorListeners.set(result, onError);
  if (!Reflect.defineProperty(result, "errors", ERRORS))
    reportMissing("errors that can be watched", "soft assertions do not fail their results");
};

/** Lets go of the listener. */
export const unwatchErrors = (result: RunnerTaskResult): void => {
  errorListeners.delete(result);
};

/** The reason, if this is the error by which Vitest skips or abandons a test from inside. */
export const skipReasonOf = (error: unknown): string | undefined => {
  try {
    const { code, name, note, message } = Object(error);
    if (code === "VITEST_PENDING") return note ?? "";
    return name === "TestRunAbortError" ? message : undefined;
  } catch {
    return undefined;
  }
};

/** Those of Chai's assertions that both chain and assert, like `include`. It keeps them apart from the other methods. */
export const getChainableMatchers = <Matcher>(prototype: object): Record<string, { method: Matcher }> =>
  Reflect.get(prototype, "__methods") ?? {};

/** The runner of a page in browser mode. */
export const getPageRunner = <Runner>(): Runner | undefined => {
  const runner: Runner | undefined = Reflect.get(globalThis, "__vitest_browser_runner__")?.runner;
  if (!runner) reportMissing("runner in its page", "tests in browser mode get no Allure results");
  return runner;
};

// Of allure-vitest.

/** Whether allure-vitest reports this file. That is known before its runtime is there. */
export const hasAllureVitest = (): boolean =>
  globals.__vitest_worker__?.config?.setupFiles?.some((path) => /allure-vitest[\\/]dist/.test(path)) ?? false;

/** The test or suite that allure-vitest takes the calling code to belong to. */
export const taskOfAllureVitest = (): RunnerTask | undefined => {
  const context = globals.__allureVitestAsyncContext;
  const task = context?.currentTaskStorage.getStore();
  return task && context?.activeTasks.has(task) ? task : globals.__vitest_worker__?.current;
};

/** Puts a message in place of another, in the list that allure-vitest carries to the main process. */
export const replaceMessage = (
  test: RunnerTestCase,
  old: RuntimeMessage | undefined,
  message: RuntimeMessage,
): void => {
  const meta = test.meta as { allureRuntimeMessages?: RuntimeMessage[] };
  meta.allureRuntimeMessages = [...(meta.allureRuntimeMessages?.filter((each) => each !== old) ?? []), message];
};

// In the main process.

type AsyncMethod<Args extends unknown[], Result> = (...args: Args) => Promise<Result>;

/** @returns Whether the method is there. */
const wrapMethod = <Args extends unknown[], Result>(
  target: object,
  name: string,
  around: (original: AsyncMethod<unknown[], Result>, ...args: Args) => Promise<Result>,
): boolean => {
  const original: unknown = Reflect.get(target, name);
  if (typeof original !== "function") return false;
  return Reflect.set(target, name, (...args: Args) => around(original.bind(target), ...args));
};

/** Adds a reporter after Vitest has created the configured ones. @returns Whether that worked. */
export const addRunningReporter = (vitest: Vitest, reporter: Reporter): boolean => {
  const reporters: unknown = Reflect.get(vitest, "reporters");
  if (Array.isArray(reporters)) reporters.push(reporter);
  else reportMissing("list of running reporters", "a project needs allureAttributes() in its own config file");
  return Array.isArray(reporters);
};

/** Calls `onError` with what a project's global set-up or teardown throws, of which Vitest tells no reporter. */
export const watchGlobalSetup = (project: TestProject, onError: (error: unknown, phase: string) => void): void => {
  const watch = (target: object, name: string, phase: string): boolean =>
    wrapMethod(target, name, async (original, ...args) => {
      try {
        return await original(...args);
      } catch (error) {
        onError(error, phase);
        throw error;
      }
    });
  const isThere =
    watch(project, "_initializeGlobalSetup", "set-up") && watch(project, "_teardownGlobalSetup", "teardown");
  if (!isThere) reportMissing("method that runs global set-ups", "the report does not say why one failed");
  // These are there if Vitest is already running them, and ours is the first.
  const loaded: unknown = Reflect.get(project, "_globalSetups");
  if (Array.isArray(loaded)) for (const file of loaded) watch(file, "setup", "set-up");
};

/** Vitest's reading of test files without running them. */
export type Parse = AsyncMethod<[files: TestSpecification[]], (RunnerTestFile | TestModule)[]>;

/**
 * Replaces Vitest's reading of test files without running them, in the versions that have it.
 * @param beforeRun For the option `preParse`.
 * @param forListing For `vitest list` and for editors.
 */
export const wrapParsing = (
  vitest: Vitest,
  beforeRun: (parse: Parse, files: TestSpecification[]) => ReturnType<Parse>,
  forListing: (parse: Parse, files: TestSpecification[]) => ReturnType<Parse>,
): void => {
  const wrap = (name: string, choose: () => typeof beforeRun | undefined): boolean =>
    wrapMethod(vitest, name, (original, files: TestSpecification[], ...rest: unknown[]) => {
      const parse = ((some) => original(some, ...rest)) as Parse;
      return choose()?.(parse, files) ?? parse(files);
    });
  let isStarting = false;
  wrapMethod(vitest, "start", (original, ...args) => {
    isStarting = Object(vitest.config.experimental).preParse === true;
    return original(...args).finally(() => (isStarting = false));
  });
  // From Vitest 5.1 a run has a method of its own, which the public one calls too.
  const hasOwnMethod = wrap("parseFiles", () => (isStarting ? beforeRun : undefined));
  const choose = (): typeof beforeRun => (isStarting && !hasOwnMethod ? beforeRun : forListing);
  if (!wrap("parseSpecifications", choose)) wrap("experimental_parseSpecifications", choose);
};

/** Makes a parsed file count as one that has tests to run, and that has not failed. */
export const markAsRunnable = (parsed: RunnerTestFile | TestModule): void => {
  const file: unknown = Reflect.get(parsed, "task") ?? parsed;
  Object.assign(file as RunnerTestFile, { mode: "run", result: undefined });
};
