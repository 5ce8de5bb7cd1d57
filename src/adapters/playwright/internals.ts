// What is used of Playwright beyond its documented API, but for what only the reporter or the loader uses, which have
// a file of this name too. Each part says why that API cannot serve.
import { createRequire } from "node:module";
import { dirname } from "node:path";
import process from "node:process";
import type { TestInfo, TestInfoError } from "@playwright/test";

export interface Location {
  file: string;
  line: number;
  column: number;
}

export interface Annotation {
  type: string;
  description?: string;
}

/** Whether this process is a worker of Playwright. */
export const isPlaywrightWorker = (): boolean =>
  process.env.TEST_WORKER_INDEX !== undefined && /[\\/]playwright[\\/]lib[\\/]/.test(process.argv[1] ?? "");

/** The copy of Playwright that runs this process. */
export interface Playwright {
  folder: string;
  version: string;
  require: NodeJS.Require;
}

/** Finds Playwright from the script that was started or, for a script of the user's, from this package. */
export const findPlaywright = (): Playwright | undefined => {
  const [, script] = process.argv;
  for (const start of [script, import.meta.url]) {
    for (const through of ["playwright/package.json", "@playwright/test/package.json"]) {
      try {
        // The script is often a link in `.bin`, which `resolve` follows.
        const near = createRequire(start === script ? createRequire(start!).resolve(start!) : start!);
        const manifest = createRequire(near.resolve(through)).resolve("playwright/package.json");
        const require = createRequire(manifest);
        return { folder: dirname(manifest), version: require(manifest).version, require };
      } catch {
        // It is not in reach from there.
      }
    }
  }
  return undefined;
};

/** Leaves a folder's frames out of the stacks that Playwright prints, and out of the places that it takes from them. */
export const hideFrames = ({ require, folder }: Playwright, ownFolder: string): void =>
  require("playwright-core/lib/coreBundle").utils?.setBoxedStackPrefixes?.([folder, ownFolder]);

/** Names a reporter that Playwright adds whatever `--reporter` says. Editors set it too. */
export const EXTRA_REPORTER = "PW_TEST_REPORTER";

// A test in a worker

/**
 * `test.step` starts its body a tick late and returns a promise, and a decorated method has to start at once and stay
 * synchronous if it is. So steps are made as `test.step` makes them.
 */
export interface NativeStep {
  stepId: string;
  steps: NativeStep[];
  error?: TestInfoError;
  endWallTime?: number;
  info: { annotations: Annotation[] };
  complete(result: { error?: unknown; softError?: unknown }): void;
}

/** Playwright took a step's place as `location` before it took it as `stack`. */
export interface StepData {
  category: string;
  title: string;
  params?: Record<string, unknown>;
  location?: Location;
  stack?: Location[];
}

export type NativeAttachment = { name: string; contentType: string } & ({ body: Buffer } | { path: string });

export interface InternalTestInfo extends TestInfo {
  _addStep(data: StepData, parent?: NativeStep): NativeStep;
  _attach(attachment: NativeAttachment, stepId?: string): void;
  /** The step in which Playwright puts its own actions. */
  _parentStep(): NativeStep | undefined;
  /** Gets what was thrown, of which `errors` has only the texts. */
  _failWithError(error: unknown): void;
  _currentHookType(): string | undefined;
  _setIgnoreTimeouts(ignores: boolean): void;
  _onDidFinishTestFunctionCallbacks: Set<() => Promise<unknown>>;
  _tracing: { stopIfNeeded(): Promise<void> };
  _timeoutManager: { _running?: { runnable: { fixture?: { slot?: unknown } } } };
}

const METHODS = ["_addStep", "_attach", "_parentStep", "_failWithError", "_currentHookType", "_setIgnoreTimeouts"];

/** Whether this version of Playwright has all those members. */
export const hasInternals = (info: TestInfo): info is InternalTestInfo => {
  const { _tracing, _timeoutManager, _onDidFinishTestFunctionCallbacks } = info as Partial<InternalTestInfo>;
  return (
    METHODS.every((name) => typeof Reflect.get(info, name) === "function") &&
    Boolean(_tracing?.stopIfNeeded && _timeoutManager && _onDidFinishTestFunctionCallbacks)
  );
};

/** Whether what runs now makes something for later tests too. A worker's fixture has a time limit of its own. */
export const isSettingUpWorker = (info: InternalTestInfo): boolean =>
  info._currentHookType() === "beforeAll" || info._timeoutManager._running?.runnable.fixture?.slot !== undefined;

/** Wraps the making of the trace, which is the last thing that a test waits for, and comes after every fixture. */
export const aroundTrace = (
  info: InternalTestInfo,
  around: (makeTrace: () => Promise<void>) => Promise<void>,
): void => {
  const makeTrace = info._tracing.stopIfNeeded.bind(info._tracing);
  info._tracing.stopIfNeeded = () => around(makeTrace);
};

// What a worker tells the main process

export interface AttachEvent {
  testId: string;
  name: string;
  contentType: string;
  path?: string;
  /** In base64. */
  body?: string;
  stepId?: string;
}

export interface StepBeginEvent {
  stepId: string;
  parentStepId?: string;
  title: string;
  subtitle?: string;
  category: string;
  params?: Record<string, unknown>;
  location?: Location;
  wallTime: number;
}

export interface StepEndEvent {
  stepId: string;
  wallTime: number;
  error?: TestInfoError;
  annotations: Annotation[];
}

/** `buffer` is in base64. */
export interface OutputEvent {
  text?: string;
  buffer?: string;
}

/** The events that we act on. Others are only scrubbed. */
export type WorkerEvent =
  | { method: "attach"; params: AttachEvent }
  | { method: "stepBegin"; params: StepBeginEvent }
  | { method: "stepEnd"; params: StepEndEvent }
  | { method: "stdOut" | "stdErr"; params: OutputEvent }
  | { method: "testBegin" | "testEnd"; params: { testId: string } }
  | { method: typeof SECRET_EVENT; params: SecretEvent };

export type Send = (event: WorkerEvent) => void;

/** The members of an event that hold the user's texts. The others are ids, places and Playwright's own words. */
export const TEXT_MEMBERS = ["title", "subtitle", "params", "error", "errors", "fatalErrors", "annotations"];

/** A file or a `describe`, in a worker. */
export interface NativeSuite {
  _hooks: { type: string; location: Location }[];
  allTests(): { id: string }[];
}

/** Playwright's object for a worker. */
export interface NativeWorker {
  /** The suites whose before-all hooks have started, and whose after-all hooks have not. */
  _activeSuites?: Map<NativeSuite, unknown>;
  _params?: { [RUN_SECRETS]?: string[] };
}

/**
 * Passes each event of this worker through `gate`, which sends it on. A reporter comes too late to keep a text from
 * the others, and a fixture is not in every test.
 * @returns False if this version has no such place.
 */
export const interceptEvents = (
  { require }: Playwright,
  gate: (event: WorkerEvent, send: Send, worker: NativeWorker) => void,
): boolean => {
  const prototype = require("playwright/lib/common").ProcessRunner?.prototype;
  const dispatch = prototype?.dispatchEvent;
  if (typeof dispatch !== "function") return false;
  let send: Send | undefined;
  prototype.dispatchEvent = function (this: NativeWorker, method: string, params: object): void {
    send ??= (event) => dispatch.call(this, event.method, event.params);
    gate({ method, params } as WorkerEvent, send, this);
  };
  return true;
};

// Secrets between the processes. They take the workers' own channel, which no reporter sees and no file holds.

/** Playwright ignores an event that it does not know. */
export const SECRET_EVENT = "allure-attributes:secret";

/** The key of the secrets that a worker starts with. */
export const RUN_SECRETS = "allureAttributesSecrets";

export interface SecretEvent {
  text: string;
  /** The id of the test that it holds for, or the index of the worker. */
  owner: string | number;
}

// A file that is being loaded

/** A `describe`, or the file. */
export interface NativeSuite {
  title: string;
  parent?: NativeSuite;
  _staticAnnotations: Annotation[];
  titlePath(): string[];
}

/** A test as it is declared. */
export interface NativeTest {
  parent: NativeSuite;
  annotations: Annotation[];
  readonly tags: string[];
  _tags: string[];
  titlePath(): string[];
}

/**
 * Tells of each `describe` and each test as it is declared. Playwright only adds up their annotations, and has no way
 * to ask which `describe` is open, so no inner value could replace an outer one.
 * @returns Whether this version of Playwright has what that takes.
 */
export const watchDeclarations = (
  { require }: Playwright,
  onSuite: (suite: NativeSuite) => void,
  onTest: (test: NativeTest) => void,
): boolean => {
  const prototype = require("playwright/lib/common").test?.Suite?.prototype;
  if (typeof prototype?._addSuite !== "function" || typeof prototype._addTest !== "function") return false;
  for (const [name, listener] of Object.entries({ _addSuite: onSuite, _addTest: onTest })) {
    const add: Function = prototype[name];
    prototype[name] = function (this: NativeSuite, entry: never): void {
      add.call(this, entry);
      listener(entry);
    };
  }
  return true;
};
