// The parts of Vitest that a custom runner needs, wherever the installed version has them.
import * as vitest from "vitest";
import type { RunnerTestCase, RunnerTestFile, RunnerTestSuite } from "vitest";
import { BASE_RUNNER_KEY } from "../protocol.js";
import type { Collector, SuiteHooks } from "../internals.js";

export interface RunnerApi {
  /** Vitest's runner, or the user's own. */
  BaseRunner: typeof vitest.TestRunner;
  getHooks(suite: RunnerTestSuite): SuiteHooks;
  getFn(test: RunnerTestCase): () => unknown;
  getCurrentSuite(): Collector & { suite?: RunnerTestSuite; file?: RunnerTestFile };
  matchesTags?(tags: string[]): boolean;
}

/** Hidden from bundlers and the type checker, as Vitest 5 no longer has these entry points. */
const importOlder = (entry: string): Promise<RunnerApi & { VitestTestRunner: RunnerApi["BaseRunner"] }> =>
  import(/* @vite-ignore */ `vitest/${entry}`);

const loadBuiltIn = async (): Promise<RunnerApi> => {
  if (!("TestRunner" in (vitest as object))) {
    const [{ VitestTestRunner }, suite] = await Promise.all([importOlder("runners"), importOlder("suite")]);
    return { ...suite, BaseRunner: VitestTestRunner };
  }
  const { TestRunner } = vitest;
  return {
    BaseRunner: TestRunner,
    getHooks: TestRunner.getSuiteHooks,
    getFn: TestRunner.getTestFn,
    getCurrentSuite: TestRunner.getCurrentSuite,
    matchesTags: TestRunner.matchesTags,
  };
};

export const loadRunnerApi = async (): Promise<RunnerApi> => {
  const api = await loadBuiltIn();
  const custom: unknown = vitest.inject(BASE_RUNNER_KEY as never);
  if (typeof custom !== "string") return api;
  // Unlike `import`, this goes through Vite, so that the user's runner can be TypeScript.
  const { default: BaseRunner } = await vitest.vi.importActual<{ default: RunnerApi["BaseRunner"] }>(custom);
  return { ...api, BaseRunner };
};
