// Where allure-jest and allure-mocha keep their `ReporterRuntime`, which is allure-js-commons' public class for
// adapters, and the id of what they run. Neither place is documented, so all that depends on them is in this file.
import type { EventEmitter } from "node:events";
import type { ReporterRuntime } from "allure-js-commons/sdk/reporter";
import { getHostRuntime } from "./host-signs.js";

export interface ReporterAccess {
  runtime: ReporterRuntime;
  /** The running test or hook. */
  running(): { uuid: string; isHook: boolean } | undefined;
  /** Makes the end of the run wait for the promise that `pending` then gives, if any. */
  delayEnd(pending: () => Promise<unknown> | undefined): void;
  /** Mocha's. */
  runner?: EventEmitter;
}

interface JestEnvironment {
  runtime?: ReporterRuntime;
  runContext?: { executables: string[] };
}

interface MochaReporter {
  runtime?: ReporterRuntime;
  runner?: EventEmitter & { currentRunnable?: { type: string } };
  currentHook?: string;
  currentTest?: string;
}

const delaying =
  (owner: object, method: string): ReporterAccess["delayEnd"] =>
  (pending) => {
    const end: (...args: unknown[]) => unknown = Reflect.get(owner, method).bind(owner);
    Reflect.set(owner, method, (...args: unknown[]) => pending()?.then(() => end(...args)) ?? end(...args));
  };

const accessJest = (environment: JestEnvironment): ReporterAccess | undefined => {
  const { runtime, runContext } = environment;
  const state = (runtime as { state?: { getFixtureResult?(uuid: string): unknown } } | undefined)?.state;
  if (!runtime || !runContext?.executables || !state?.getFixtureResult) return undefined;
  const running: ReporterAccess["running"] = () => {
    const uuid = runContext.executables.at(-1);
    return uuid ? { uuid, isHook: state.getFixtureResult!(uuid) !== undefined } : undefined;
  };
  return { runtime, running, delayEnd: delaying(environment, "teardown") };
};

const accessMocha = (reporter: MochaReporter): ReporterAccess | undefined => {
  const { runtime, runner } = reporter;
  const running: ReporterAccess["running"] = () => {
    // After a hook has failed, the reporter still takes it for the current one.
    const isHook = runner?.currentRunnable?.type === "hook" && reporter.currentHook !== undefined;
    const uuid = isHook ? reporter.currentHook : reporter.currentTest;
    return uuid ? { uuid, isHook } : undefined;
  };
  return runtime && runner && { runtime, runner, running, delayEnd: delaying(reporter, "done") };
};

/** Undefined under any other adapter, and under none. */
export const accessReporter = (): ReporterAccess | undefined => {
  const host = getHostRuntime() as { jestEnvironment?: JestEnvironment } | undefined;
  if (host?.jestEnvironment) return accessJest(host.jestEnvironment);
  const reporter = (globalThis as { __allure_mocha_legacy_runtime__?: MochaReporter }).__allure_mocha_legacy_runtime__;
  return host && reporter && accessMocha(reporter);
};
