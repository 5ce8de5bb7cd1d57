import { hash } from "node:crypto";
import process from "node:process";
import type { FullConfig, FullResult, Suite, TestCase, TestError, TestResult } from "@playwright/test/reporter";
import type { ErrorStatus } from "allure-js-commons";
import type { Settings } from "../../../config/options.js";
import { removeLabels } from "../../../metadata/labels.js";
import { warn } from "../../../platform/warnings.js";
import { writeScope, writeTest } from "../../../results/write.js";
import { bridgeCommons } from "../../../runtime/commons-bridge.js";
import { setFallbackFrame } from "../../../runtime/context.js";
import { BROKEN, INTERRUPTED, now, PASSED } from "../../../runtime/model.js";
import { Scope, type TestState } from "../../../runtime/scope.js";
import { applyMetadata, endTest, openTest } from "../../../runtime/tests.js";
import { createScrub, type Secrets, unscopedSecrets } from "../../../values/secrets.js";
import type { AttemptRecord } from "../record.js";
import { unsupportedPlaywright } from "../versions.js";
import { Attachments, attachOutput } from "./attachments.js";
import { DeclaredTests } from "./declared-tests.js";
import { layOut } from "./layout.js";
import { didNotRun, hasFailedBefore, outcomeOf, outcomeOfAttempt } from "./outcomes.js";
import { RunOutput } from "./output.js";
import { dropClassRecords, dropRecord, readRecord, rebuildRecord } from "./read-record.js";
import type { RunSecrets } from "./run-secrets.js";
import { joinOutput } from "./scrub-reports.js";
import { selectTests } from "./selection.js";

const STILL_RUNNING = "Still running when its test ended. Is an await missing?";

/** The same attempt gets the same files, so that merging blobs into the shards' own folder repeats nothing. */
const uuidOf = (...parts: unknown[]): string =>
  hash("md5", parts.join("\0")).replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");

/** What a test has said at run time goes before what its declaration says. */
const applyRecord = ({ result, replacedLabels }: TestState, record: AttemptRecord): void => {
  const { name, labels, links, parameters = [], statusDetails, status, ...texts } = record.facts ?? {};
  for (const label of record.replacedLabels ?? []) {
    removeLabels(result.labels, label);
    replacedLabels.add(label);
  }
  applyMetadata(result, { labels, links });
  Object.assign(result, texts, record.row);
  result.name = name || result.name;
  result.parameters = [...result.parameters, ...parameters];
};

/** An attempt of a test that Playwright never started, after `--max-failures` or Ctrl-C. */
const neverStarted = (test: TestCase): TestResult => ({
  status: "skipped",
  retry: 0,
  duration: 0,
  startTime: new Date(),
  workerIndex: -1,
  parallelIndex: -1,
  annotations: test.annotations,
  attachments: [],
  errors: [],
  steps: [],
  stdout: [],
  stderr: [],
});

/** Writes the results of one run, each as its attempt ends. It keeps nothing of an attempt that it has written. */
export class ResultWriter {
  private readonly tests: DeclaredTests;
  /** There is none where tests are only listed. */
  private readonly output: RunOutput | undefined;
  /** Takes what belongs to the run as a whole. */
  private run: Scope | undefined;
  /** The suites whose hooks have started, until their worker's slot has moved on. */
  private readonly suites = new Map<string, { scope: Scope; slot: number }>();
  private blob = 0;
  private hasFailure = false;
  private lacksRecords = false;

  constructor(
    private readonly config: FullConfig,
    private readonly settings: Settings,
    private readonly secrets: RunSecrets,
    onlyLists: boolean,
  ) {
    this.tests = new DeclaredTests(config, settings);
    if (onlyLists) return;
    const { writer } = (this.output = new RunOutput(settings));
    const run = (this.run = new Scope({ settings, writer, onSecret: (text) => unscopedSecrets.add(text) }));
    setFallbackFrame(() => run.root);
    bridgeCommons();
  }

  /** Leaves out the tests that the test plan or `ALLURE_SELECT` does not have. */
  select(root: Suite, exclude: (test: TestCase) => void): void {
    this.declare(root);
    selectTests(root, this.tests, this.config, this.settings, exclude);
  }

  begin(root: Suite): void {
    this.declare(root);
    dropClassRecords(root);
    this.output?.publishRun();
  }

  nextBlob(): void {
    this.blob++;
  }

  addError(error: TestError): void {
    const { status, details } = outcomeOf(error);
    this.hasFailure = true;
    this.run?.globals.errors.push({ ...details, status: status as ErrorStatus, timestamp: now() });
  }

  onAttemptEnd(test: TestCase, attempt: TestResult, secrets: Secrets): void {
    this.writeAttempt(test, attempt, secrets);
    dropRecord(attempt);
  }

  private writeAttempt(test: TestCase, attempt: TestResult, secrets: Secrets): void {
    const { output, settings } = this;
    const sent = readRecord(attempt);
    // A serial suite that fails earlier on its retry leaves a test out, and Playwright counts its earlier attempt.
    const ranBefore = test.results.some(({ retry, status }) => retry < attempt.retry && status !== "skipped");
    if (!output || (didNotRun(test, attempt) && ranBefore)) return;
    if (!sent && attempt.status === "passed" && this.blob === 0) this.lacksRecords = true;

    const start = attempt.startTime.getTime();
    const result = this.tests.create(test, attempt.annotations.length > 0 ? attempt.annotations : test.annotations);
    result.uuid = uuidOf(test.id, attempt.retry, start);
    const scope = openTest(output, undefined, result);
    scope.container.uuid = uuidOf(result.uuid);
    for (const text of secrets.texts) scope.addSecret(text);
    const record = sent ?? rebuildRecord(attempt, scope.policy);
    applyRecord(scope.test, record);

    const outcome = outcomeOfAttempt(test, attempt, record);
    // Playwright's duration leaves out the fixtures of a worker, and is none for a worker that died.
    const stop = Math.max(start + attempt.duration, ...record.steps.slice(-3).map((step) => step.stop ?? step.start));
    endTest(scope, outcome);
    Object.assign(result, { start, stop });
    if (attempt.status === "interrupted" || (!sent && attempt.steps.length > 0)) result.stage = INTERRUPTED;
    if (outcome.status === PASSED && hasFailedBefore(test, attempt))
      Object.assign(result.statusDetails, { flaky: true });
    this.hasFailure ||= attempt.status !== "skipped" && outcome.status !== PASSED;

    const slot = attempt.parallelIndex;
    const suiteScope = (id: string): Scope => this.openSuite(id, slot);
    if (sent) this.closeSuites((id, suite) => suite.slot === slot && !sent.suites?.includes(id));
    for (const id of record.suites ?? []) suiteScope(id).container.children.push(result.uuid);
    const attachments = new Attachments(attempt.attachments, record.notes);
    const wasCut = outcome.status === BROKEN && (attempt.status !== "failed" || !sent);
    const unfinished = {
      status: BROKEN,
      details: { message: wasCut ? outcome.details?.message : STILL_RUNNING },
      stop,
    };
    layOut(record.steps, { scope, settings, attachments, suiteScope, unfinished });
    const place = { scope, item: result };
    attachments.put(place);
    attachOutput(place, { stdout: joinOutput(attempt.stdout), stderr: joinOutput(attempt.stderr) });
    scope.globals.errors.push(...(record.globalErrors ?? []));
    scope.metrics.push(...(record.metrics ?? []));

    const thread = `pid-${process.pid}${this.blob > 0 ? `-blob-${this.blob}` : ""}-worker-${Math.max(slot, 0)}`;
    writeTest(scope, output, (state, scrub) => this.tests.identify(test, state, scrub, attempt.retry, thread));
  }

  /** @returns What the user has to be told, and what fails the run. */
  end(root: Suite | undefined, { status }: FullResult): string | undefined {
    const { output, run } = this;
    if (!output || !run) return undefined;
    for (const test of root?.allTests() ?? []) {
      if (test.results.length === 0) this.writeAttempt(test, neverStarted(test), this.secrets.ofRun);
    }
    this.closeSuites(() => true);
    const isOnlyFlaky = status === "failed" && root?.allTests().every((test) => test.ok());
    if (status !== "passed" && run.globals.errors.length === 0 && (!this.hasFailure || isOnlyFlaky)) {
      const why = this.config.failOnFlakyTests && isOnlyFlaky ? ", as failOnFlakyTests is set" : "";
      this.addError({ message: `The run ended as ${status}${why}.` });
    }
    this.write(run);
    this.run = new Scope(output);
    return this.lacksRecords ? unsupportedPlaywright(this.config.version).message : output.failure;
  }

  /**
   * A reporter that ends after ours can still fail the run, by throwing or by the status that it returns.
   * @param lateStatus The run's status, if it has turned from `passed` to that.
   */
  exit(lateStatus: FullResult["status"] | undefined): void {
    if (lateStatus) this.addError({ message: `The run ended as ${lateStatus}, as a reporter says so.` });
    if (this.run) this.write(this.run);
  }

  private declare(root: Suite): void {
    for (const conflict of this.tests.declare(root)) {
      const message = createScrub(this.secrets.all)?.(conflict) ?? conflict;
      warn(message);
      this.addError({ message });
    }
  }

  private openSuite(id: string, slot: number): Scope {
    let suite = this.suites.get(id);
    if (!suite) this.suites.set(id, (suite = { scope: new Scope(this.output!), slot }));
    suite.scope.container.uuid = id;
    return suite.scope;
  }

  private closeSuites(hasEnded: (id: string, suite: { slot: number }) => boolean): void {
    for (const [id, suite] of this.suites) {
      if (!hasEnded(id, suite)) continue;
      this.suites.delete(id);
      this.write(suite.scope);
    }
  }

  /** Writes a scope that many tests share, without the secrets of any. */
  private write(scope: Scope): void {
    for (const text of this.secrets.all.texts) scope.secrets.add(text);
    writeScope(scope, this.output!);
  }
}
