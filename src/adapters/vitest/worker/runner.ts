import type { RunnerTestCase, RunnerTestFile, RunnerTestSuite, TestAnnotation, TestContext } from "vitest";
import { now } from "../../../runtime/model.js";
import { bridgeCommons } from "../../../runtime/commons-bridge.js";
import { runInFrame, setFallbackFrame } from "../../../runtime/context.js";
import { after, type Pending } from "../../../runtime/pending.js";
import { vitestLink } from "../class-tests.js";
import { watchExtendedTests } from "../extended-tests.js";
import { getFileFilters, getHandlers } from "../internals.js";
import { type FileFacts, SETUP_KEY, type WorkerSetup } from "../protocol.js";
import { reportAnnotation, type TestAttachment } from "./annotations.js";
import { describeAsymmetricMatchers } from "./asymmetric-matchers.js";
import { watchConsole } from "./console.js";
import { FileRecorder } from "./file-recorder.js";
import { provideGlobalApi } from "./global-api.js";
import { instrumentMatchers } from "./matchers.js";
import type { WorkerSession } from "./session.js";
import type { RunFilters } from "./skip-filter.js";
import type { RunnerApi } from "./vitest-api.js";
import type { Frame } from "../../../runtime/scope.js";

type Counts = { retry: number; repeats: number };

/** The hooks that we extend. Each is optional in a runner, and the user's own may have any of them. */
export interface Runner {
  config: RunFilters;
  cancel?(reason: unknown): void;
  onCollectStart?(file: RunnerTestFile): unknown;
  importFile?(path: string, source: "collect" | "setup"): unknown;
  extendTaskContext?(context: TestContext): TestContext;
  onBeforeRunFiles?(files: RunnerTestFile[]): unknown;
  onBeforeRunSuite?(suite: RunnerTestSuite): unknown;
  onBeforeRunTask?(test: RunnerTestCase): unknown;
  onBeforeTryTask?(test: RunnerTestCase, counts: Counts): Pending;
  runTask?(test: RunnerTestCase): unknown;
  onTaskFinished?(test: RunnerTestCase): unknown;
  onTestAnnotate?(test: RunnerTestCase, annotation: TestAnnotation): unknown;
  onTestArtifactRecord?(test: RunnerTestCase, artifact: { type: string; attachments?: TestAttachment[] }): unknown;
  onAfterRetryTask?(test: RunnerTestCase, counts: Counts): unknown;
  onAfterRunTask?(test: RunnerTestCase): unknown;
  onAfterRunSuite?(suite: RunnerTestSuite): unknown;
  onAfterRunFiles?(files: RunnerTestFile[]): unknown;
}

const willRun = ({ mode, result }: RunnerTestCase | RunnerTestSuite): boolean =>
  (mode === "run" || mode === "queued") && result?.state !== "fail";

/** What differs between a worker on Node and a page in a browser. */
export interface Surroundings {
  openFile(path: string, setup: WorkerSetup): { session: WorkerSession; facts: FileFacts };
  /** Finds the frame of code that has no asynchronous context, from that of the only running test or of its suite. */
  locate?(frame: Frame | undefined): Frame | undefined;
  onFileEnd(): void;
}

type RunnerClass = new (config: unknown) => Runner;

/**
 * Makes the runner, which passes Vitest's events to the recorder of the current file. A worker collects and runs one
 * file at a time.
 * @param vitest The module, which a script cannot import.
 */
export const createRunner = (
  vitest: typeof import("vitest"),
  api: RunnerApi,
  { openFile, locate, onFileEnd }: Surroundings,
): RunnerClass => {
  vitestLink.api = vitest;
  describeAsymmetricMatchers();
  watchExtendedTests(vitest.test);
  return class AllureRunner extends (api.BaseRunner as unknown as RunnerClass) {
    #recorder: FileRecorder | undefined;
    #isCollecting = false;
    #suite: RunnerTestSuite | undefined;

    override onCollectStart(file: RunnerTestFile): unknown {
      // There is no set-up when tests are only listed.
      const setup = vitest.inject(SETUP_KEY as never) as WorkerSetup | undefined;
      const opened = setup && openFile(file.filepath, setup);
      this.#recorder = opened && new FileRecorder(file, setup, opened.session, opened.facts);
      this.#isCollecting = true;
      vitestLink.settings = setup?.settings;
      setFallbackFrame(() => {
        const frame = this.#recorder?.fallbackFrame(this.#isCollecting ? api.getCurrentSuite()?.suite : this.#suite);
        return locate && this.#recorder ? locate(frame) : frame;
      });
      bridgeCommons();
      provideGlobalApi();
      if (setup?.settings.attachConsole) watchConsole();
      return super.onCollectStart?.(file);
    }

    override importFile(path: string, source: "collect" | "setup"): unknown {
      vitestLink.collector = api.getCurrentSuite();
      return super.importFile?.(path, source);
    }

    override extendTaskContext(context: TestContext): TestContext {
      this.#recorder?.declare(context.task, vitestLink.declaring);
      return super.extendTaskContext?.(context) ?? context;
    }

    override onBeforeRunFiles(files: RunnerTestFile[]): unknown {
      const {
        testNamePattern = this.config.testNamePattern,
        testLocations,
        testIds,
      } = getFileFilters(files[0]?.filepath ?? "");
      this.#recorder?.select({ testNamePattern, testLocations, testIds, matchesTags: api.matchesTags });
      this.#isCollecting = false;
      this.#suite = undefined;
      return super.onBeforeRunFiles?.(files);
    }

    override async onBeforeRunSuite(suite: RunnerTestSuite): Promise<void> {
      await super.onBeforeRunSuite?.(suite);
      // Vitest does not look inside such a suite, and tells of no end of it.
      if (!willRun(suite)) return this.#recorder?.endSuite(suite);
      await this.#recorder?.endSkippedAttempts();
      this.#recorder?.startSuite(suite, api.getHooks(suite));
      this.#suite = suite;
    }

    override onBeforeRunTask(test: RunnerTestCase): Pending {
      const reportIfNotRun = (): void => {
        if (!willRun(test)) this.#recorder?.reportNotRun(test);
      };
      return after(super.onBeforeRunTask?.(test), () => after(this.#recorder?.endSkippedAttempts(), reportIfNotRun));
    }

    override onBeforeTryTask(test: RunnerTestCase, counts: Counts): Pending {
      // Again for each attempt, as a set-up file of allure-vitest that was left in the config installs its own.
      bridgeCommons();
      if (this.#recorder?.session.settings.reportMatchers) instrumentMatchers(vitest.chai);
      return after(this.#recorder?.startAttempt(test, counts.repeats), () => super.onBeforeTryTask?.(test, counts));
    }

    override runTask(test: RunnerTestCase): unknown {
      const body = (): unknown => (super.runTask ? super.runTask(test) : api.getFn(test)());
      const attempt = this.#recorder?.attemptOf(test);
      return attempt ? attempt.run(body) : body();
    }

    override onTaskFinished(test: RunnerTestCase): unknown {
      const attempt = this.#recorder?.attemptOf(test);
      for (const handlers of attempt ? [getHandlers(test, "onFinished"), getHandlers(test, "onFailed")] : []) {
        handlers?.forEach((handler, index) => {
          handlers[index] = (context) => attempt!.run(() => handler(context));
        });
      }
      return super.onTaskFinished?.(test);
    }

    override onTestAnnotate(test: RunnerTestCase, annotation: TestAnnotation): unknown {
      const attempt = this.#recorder?.attemptOf(test);
      if (attempt) runInFrame(attempt.scope.root, () => reportAnnotation(annotation));
      return super.onTestAnnotate?.(test, annotation);
    }

    override onAfterRetryTask(test: RunnerTestCase, counts: Counts): unknown {
      const attempt = this.#recorder?.attemptOf(test);
      if (attempt) attempt.endedAt = now();
      return super.onAfterRetryTask?.(test, counts);
    }

    override onAfterRunTask(test: RunnerTestCase): Pending {
      return after(super.onAfterRunTask?.(test), () => this.#recorder?.finishTest(test));
    }

    override async onAfterRunSuite(suite: RunnerTestSuite): Promise<void> {
      await super.onAfterRunSuite?.(suite);
      await this.#recorder?.endSuite(suite);
      this.#suite = suite.suite;
    }

    override async onAfterRunFiles(files: RunnerTestFile[]): Promise<void> {
      await super.onAfterRunFiles?.(files);
      const recorder = this.#recorder;
      this.#recorder = undefined;
      onFileEnd();
      await recorder?.session.close();
    }

    override cancel(reason: unknown): void {
      if (this.#recorder) this.#recorder.isCancelled = true;
      super.cancel?.(reason);
    }
  };
};
