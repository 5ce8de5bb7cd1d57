import { platform } from "../../../platform/current.js";
import type { TestChange } from "../../../runtime/scope.js";
import type { Location, NativeSuite, NativeWorker } from "../internals.js";

/** One run of a file or a `describe` that has before-all or after-all hooks. */
export interface SuiteRun {
  id: string;
  /** What its before-all hooks have said of its tests. */
  changes: TestChange[];
  hooks: Set<Location>;
  testIds: Set<string>;
}

/** Playwright runs a suite's hooks as a part of its first and its last test. This tells whose they are. */
export class Suites {
  worker: NativeWorker | undefined;
  private readonly runs = new WeakMap<NativeSuite, SuiteRun | null>();

  /** The suites around a test whose hooks have started, from the outermost. */
  around(testId: string): SuiteRun[] {
    return [...(this.worker?._activeSuites?.keys() ?? [])].flatMap((suite) => {
      const run = this.runOf(suite);
      return run?.testIds.has(testId) ? [run] : [];
    });
  }

  private runOf(suite: NativeSuite): SuiteRun | null {
    let run = this.runs.get(suite);
    if (run !== undefined) return run;
    const hooks = new Set(suite._hooks.flatMap(({ type, location }) => (type.endsWith("All") ? [location] : [])));
    const testIds = new Set(hooks.size > 0 ? suite.allTests().map(({ id }) => id) : []);
    run = hooks.size > 0 ? { id: platform.uuid(), changes: [], hooks, testIds } : null;
    this.runs.set(suite, run);
    return run;
  }
}
