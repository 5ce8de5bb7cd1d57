import type { ErrorStatus } from "allure-js-commons";
import type { RunnerTestCase, RunnerTestFile, RunnerTestSuite } from "vitest";
import { takeClassUsage } from "../../../classes/usage.js";
import { createTestFilter, type TestFilter } from "../../../config/test-plan.js";
import { now, type Outcome, SKIPPED } from "../../../runtime/model.js";
import { runInFrame } from "../../../runtime/context.js";
import { type Frame, Scope } from "../../../runtime/scope.js";
import { combineOutcomes, outcomeOfError } from "../../../runtime/failures.js";
import { after, type Pending } from "../../../runtime/pending.js";
import { endTest, openTest, type TestScope } from "../../../runtime/tests.js";
import type { ClassTest } from "../class-tests.js";
import { amendTask, isDefinedTag, type SuiteHooks, unwatchErrors, watchErrors } from "../internals.js";
import { takeTestOptions, warnOfLostOptions } from "../plain-tests.js";
import { type FileFacts, RECORD, type WorkerSetup } from "../protocol.js";
import { Attempt } from "./attempt.js";
import { attachConsole } from "./console.js";
import { type DeclaredTest, declareTest, tagsOf } from "../declared-tests.js";
import { FailureLog } from "./failure-log.js";
import { type HookOwner, instrumentHooks } from "./hooks.js";
import { IdSites } from "./id-sites.js";
import { ResultFactory } from "../result-factory.js";
import type { WorkerSession } from "./session.js";
import { type RunFilters, SkipFilter } from "./skip-filter.js";
import { writeScope, writeTest } from "../../../results/write.js";

interface TestRecord {
  declared: DeclaredTest;
  /** Whether it is still owed a result. */
  isDue: boolean;
  /** How many parameters its suites' hooks gave it. */
  inherited: number;
}

/** Follows the suites and tests of one file, and writes each result as soon as it is known. */
export class FileRecorder {
  /** After Ctrl-C or `--bail`, the tests that did not start are not reported. */
  isCancelled = false;
  private readonly results: ResultFactory;
  private readonly idSites: IdSites;
  private readonly isInPlan: TestFilter;
  private readonly skipFilter = new SkipFilter();
  private readonly tests = new Map<RunnerTestCase, TestRecord>();
  private readonly suites = new Map<RunnerTestSuite, HookOwner>();
  private readonly attempts = new Map<RunnerTestCase, Attempt>();
  private readonly insideAroundHook = new Set<RunnerTestCase>();
  private ended: Scope | undefined;

  constructor(
    private readonly file: RunnerTestFile,
    setup: WorkerSetup,
    readonly session: WorkerSession,
    facts: FileFacts,
  ) {
    // Without it, two projects' runs of one file would show as a test and its retry.
    const project = setup.sharedFiles.includes(file.filepath)
      ? [{ name: "project", value: file.projectName ?? "" }]
      : [];
    this.results = new ResultFactory(facts, setup.settings, project);
    this.idSites = new IdSites(this.results.file.path);
    this.isInPlan = createTestFilter(setup.settings);
  }

  /** A test that is not selected is skipped here, so that Vitest also skips the hooks that only it needs. */
  declare(test: RunnerTestCase, ofClass: ClassTest | undefined): void {
    const declared = declareTest(test, ofClass, this.results, takeTestOptions(test));
    this.idSites.declare(declared);
    const isDue = this.isInPlan(this.results.fullNameOf(declared), declared.metadata.labels);
    if (!isDue) test.mode = "skip";
    // The tags of a title and of `testOptions` are there for Vitest's filter too.
    const tags = ofClass ? [] : tagsOf(declared.metadata.labels).filter(isDefinedTag);
    if (tags.length > 0) amendTask(test, { tags: [...new Set([...(test.tags ?? []), ...tags])] });
    this.skipFilter.declare(test);
    this.tests.set(test, { declared, isDue, inherited: 0 });
  }

  /** To be called once Vitest has applied its filters. */
  select(filters: RunFilters): void {
    const usage = takeClassUsage();
    // A file that failed to load has not declared all of its classes.
    if (usage && !this.file.result) this.session.tell(RECORD.classUsage, { file: this.file.filepath, ...usage });
    if (!this.file.result) warnOfLostOptions(this.file.filepath);
    if (this.session.settings.selection && [...this.tests.values()].some(({ isDue }) => isDue))
      this.session.tell(RECORD.selected, true);
    for (const [test, record] of this.tests) {
      const { skip, ofClass } = record.declared;
      if (test.mode === "run" || test.mode === "queued") continue;
      record.isDue &&= skip !== undefined && this.skipFilter.admits(test, ofClass?.test.only ?? false, filters);
    }
  }

  /** The frame of the only running test or, if none runs, of a suite. Between concurrent tests there is no telling. */
  fallbackFrame(suite: RunnerTestSuite | undefined): Frame | undefined {
    const running = [...this.attempts.values()].filter(({ test }) => test.mode !== "skip");
    if (running.length > 0) return running.length === 1 ? running[0]?.scope.root : undefined;
    const { scope } = this.ownerOf(suite);
    return scope.isClosed ? undefined : scope.root;
  }

  private ownerOf(suite: RunnerTestSuite = this.file): HookOwner {
    let owner = this.suites.get(suite);
    if (!owner) {
      const scope = new Scope(this.session, suite === this.file ? undefined : this.ownerOf(suite.suite).scope);
      scope.container.name = suite === this.file ? this.results.file.path : suite.name;
      this.suites.set(suite, (owner = { scope, failures: new FailureLog(scope) }));
    }
    return owner;
  }

  startSuite(suite: RunnerTestSuite, hooks: SuiteHooks): void {
    const isTestClass = suite.tasks.some((task) => this.tests.get(task as RunnerTestCase)?.declared.ofClass);
    const attemptOf = (test: RunnerTestCase): Attempt | undefined => this.attemptOf(test);
    const aroundAttempt = (test: RunnerTestCase, body: () => unknown): Promise<unknown> =>
      this.aroundAttempt(test, body);
    instrumentHooks(hooks, { suite: this.ownerOf(suite), attemptOf, aroundAttempt }, isTestClass);
  }

  attemptOf(test: RunnerTestCase): Attempt | undefined {
    return this.attempts.get(test);
  }

  /** An `aroundEach` hook starts before Vitest announces the attempt, so the outermost one starts it. */
  private async aroundAttempt(test: RunnerTestCase, body: () => unknown): Promise<unknown> {
    const isOutermost = !this.insideAroundHook.has(test);
    if (isOutermost) await this.startAttempt(test);
    const attempt = this.attemptOf(test);
    this.insideAroundHook.add(test);
    try {
      // An inner hook goes on in the context of the outer one, which may have started a step.
      return await (attempt && isOutermost ? runInFrame(attempt.scope.root, body) : body());
    } finally {
      if (isOutermost) this.insideAroundHook.delete(test);
    }
  }

  /** @param repeat Which repetition it is, where that is known. */
  startAttempt(test: RunnerTestCase, repeat = 0): Pending {
    const record = this.tests.get(test);
    if (!record) return;
    if (!this.insideAroundHook.has(test)) {
      if (this.attempts.has(test)) return after(this.endAttempt(test), () => this.startAttempt(test, repeat));
      const scope = this.open(test, record);
      const attempt = new Attempt(test, scope, record.declared.ofClass?.test);
      this.attempts.set(test, attempt);
      if (test.result) watchErrors(test.result, (error) => attempt.onRecordedError(error));
      this.session.onTestStart(this.results.outline(record.declared, scope.test, repeat));
    }
    this.attempts.get(test)!.repeat = repeat;
  }

  /** Writes a test's last attempt, and forgets the test. */
  finishTest(test: RunnerTestCase): Pending {
    if (this.attempts.has(test))
      return after(this.endAttempt(test), () => {
        this.tests.delete(test);
      });
  }

  private endAttempt(test: RunnerTestCase): Pending {
    const attempt = this.attempts.get(test);
    if (!attempt) return;
    this.attempts.delete(test);
    if (test.result) unwatchErrors(test.result);
    const { scope, outcome, endedAt, repeat } = attempt;
    attachConsole(scope);
    endTest(scope, outcome);
    scope.test.result.stop = endedAt ?? scope.test.result.stop;
    return after(scope.settle(), () => {
      this.write(test, scope, repeat);
      this.release(scope);
    });
  }

  /**
   * Vitest keeps a promise of each test until the file ends, and a promise keeps the frame that it was made in. That
   * frame is pointed at one ended scope for all, so that the test's own can be collected.
   */
  private release({ root }: TestScope): void {
    this.ended ??= Object.assign(new Scope(this.session), { isClosed: true });
    Object.assign(root, { scope: this.ended, item: undefined, steps: undefined });
  }

  /** Vitest has no event for the end of a test that skips itself. It shows in the test's mode at the next event. */
  endSkippedAttempts(): Pending {
    for (const test of this.attempts.keys()) {
      if (test.mode === "skip") return after(this.endAttempt(test), () => this.endSkippedAttempts());
    }
  }

  /** Reports a test that will not run, if it is owed a result. */
  reportNotRun(test: RunnerTestCase, setUpFailure?: Outcome): void {
    const record = this.tests.get(test);
    if (!record?.isDue) return;
    const { skip } = record.declared;
    const ownError = test.result?.errors?.[0];
    if (this.isCancelled || (!skip && !setUpFailure && !ownError)) return;
    const scope = this.open(test, record);
    if (skip) endTest(scope, { status: SKIPPED, details: skip.reason ? { message: skip.reason } : undefined });
    else endTest(scope, setUpFailure ?? outcomeOfError(ownError, scope));
    this.write(test, scope, 0);
  }

  /** Reports what is left of a suite: tests that did not run, its fixtures, and errors that no test shows. */
  async endSuite(suite: RunnerTestSuite, outerFailure?: Outcome): Promise<void> {
    await this.endSkippedAttempts();
    const { scope, failures } = this.ownerOf(suite);
    if (scope.isClosed) return;
    for (const error of suite.result?.errors ?? []) failures.addRecorded(error);
    const hasFailedSetUp = failures.outcomes.length > 0 && this.hasTestsToRun(suite);
    const setUpFailure = outerFailure ?? (hasFailedSetUp ? failures.outcomes.shift() : undefined);
    for (const task of suite.tasks) {
      if (task.type === "suite") await this.endSuite(task, setUpFailure);
      else this.reportNotRun(task, setUpFailure);
    }
    const [first, ...others] = failures.outcomes;
    if (first) {
      const { status, details } = combineOutcomes(first, ...others);
      const place = [this.results.file.path, ...(suite === this.file ? [] : [suite.name])].join(" > ");
      const message = `${place}: ${details?.message}`;
      scope.globals.errors.push({ ...details, message, status: status as ErrorStatus, timestamp: now() });
    }
    await scope.settle();
    writeScope(scope, this.session);
  }

  private hasTestsToRun(suite: RunnerTestSuite): boolean {
    return suite.tasks.some((task) => {
      if (task.type === "suite") return this.hasTestsToRun(task);
      const record = this.tests.get(task);
      return !this.isCancelled && record?.isDue && !record.declared.skip;
    });
  }

  private open(test: RunnerTestCase, record: TestRecord): TestScope {
    const { declared } = record;
    const scope = openTest(this.session, this.ownerOf(test.suite).scope, this.results.create(declared));
    for (const secret of declared.ofClass?.secrets ?? []) scope.addSecret(secret);
    record.isDue = false;
    record.inherited = scope.test.result.parameters.length - declared.parameters.length;
    return scope;
  }

  private write(task: RunnerTestCase, scope: TestScope, repeat: number): void {
    const { declared, inherited } = this.tests.get(task)!;
    writeTest(scope, this.session, (test, scrub) => {
      const hasParameters = test.result.parameters.some(({ excluded }) => !excluded);
      this.results.identify(declared, test, scrub, repeat, inherited);
      const claim = this.idSites.claimOf(task, declared, test.result, hasParameters);
      if (claim) this.session.tell(RECORD.id, claim);
    });
  }
}
