import { Buffer } from "node:buffer";
import { extname } from "node:path";
import type { Attachment, Status } from "allure-js-commons";
import { describeError, statusOfError } from "../../../runtime/failures.js";
import { INTERRUPTED, type Outcome, PASSED } from "../../../runtime/model.js";
import type { Frame } from "../../../runtime/scope.js";
import { createScrub } from "../../../values/secrets.js";
import type { HostedTest } from "../../guest/hosted-tests.js";
import type { NativeStep, OutputEvent, Send, StepBeginEvent, WorkerEvent } from "../internals.js";
import { type AttachmentNote, type AttemptRecord, RECORD, RECORD_TYPE, type RecordedStep } from "../record.js";
import { beginStep, endStep } from "../recorded-steps.js";
import { scrubData } from "../scrub-data.js";
import type { Delivery, PlaywrightAttempt } from "./attempt.js";
import type { SuiteRun, Suites } from "./suites.js";

/** The name under which Playwright has an attachment of the run as a whole. It does not show it. */
const GLOBAL_ATTACHMENT = `${RECORD}-global`;

/** Records an attempt for our reporter. The record leaves when the test has ended, and all its secrets are known. */
export class AttemptRecorder implements Delivery {
  private readonly record: AttemptRecord = { steps: [] };
  private readonly notes: Record<number, AttachmentNote> = {};
  private readonly stepsById = new Map<string, RecordedStep>();
  private readonly ownSteps = new Map<RecordedStep, Frame>();
  /** The status of what a step threw, by the step's id. */
  private readonly thrown = new Map<string, Status>();
  private readonly failures = new WeakMap<object, Outcome>();
  private attachmentCount = 0;
  private readonly suiteRuns: Set<SuiteRun>;
  /** The suite whose hook has started last. */
  private hookSuite: SuiteRun | undefined;

  constructor(
    private readonly attempt: PlaywrightAttempt,
    private readonly suites: Suites,
  ) {
    const { scope, info } = attempt;
    this.suiteRuns = new Set(suites.around(info.testId));
    for (const { changes } of this.suiteRuns) for (const change of changes) change(scope.test);
    const changeTests = scope.changeTests.bind(scope);
    scope.changeTests = (change) => {
      if (info._currentHookType() === "beforeAll") this.hookSuite?.changes.push(change);
      changeTests(change);
    };
    this.watchErrors();
  }

  /** Playwright keeps only the texts of an error. Its status comes from its class. */
  private watchErrors(): void {
    const { info, scope } = this.attempt;
    const statusOf = (error: unknown): Status => statusOfError(error, scope.session.settings.failExceptions);
    const [addStep, failWithError] = [info._addStep.bind(info), info._failWithError.bind(info)];
    info._addStep = (data, parent) => {
      const step = addStep(data, parent);
      const { complete } = step;
      step.complete = (result) => {
        const error = result.error ?? result.softError;
        if (error) this.thrown.set(step.stepId, statusOf(error));
        complete(result);
      };
      return step;
    };
    info._failWithError = (error) => {
      const index = info.errors.length;
      failWithError(error);
      // A snapshot's are the paths of its files.
      const comparesFiles = /Snapshot|Screenshot/.test(Object(error).matcherResult?.name);
      const { expected, actual } = comparesFiles ? {} : describeError(error, scope.policy);
      if (info.errors[index])
        this.failures.set(info.errors[index], { status: statusOf(error), details: { expected, actual } });
    };
  }

  describe({ name, parameters }: HostedTest): void {
    this.record.row = { name, parameters };
  }

  onClassHook(): void {
    const hook = this.recorded(this.attempt.info._parentStep());
    if (hook?.kind === "hook") hook.kind = "wrapper";
  }

  onStepStart(step: NativeStep, frame: Frame): void {
    const recorded = this.recorded(step);
    if (!recorded) return;
    if (frame.kind === "fixture")
      recorded.kind = frame.scope.container.afters.includes(frame.item!) ? "after" : "before";
    this.ownSteps.set(recorded, frame);
  }

  onStepStop(): void {}

  onStepIdle(step: NativeStep): void {
    const recorded = this.recorded(step);
    if (recorded && !recorded.attachments) recorded.kind = "wrapper";
  }

  attach(frame: Frame, attachment: Attachment): void {
    const { steps, info } = this.attempt;
    const step = steps.stepAround(frame);
    const index = this.attachmentCount;
    // Playwright takes no attachment for a step that has ended, as that of a stream has.
    const hasEnded = step?.endWallTime !== undefined;
    info._attach(this.attempt.take(attachment), hasEnded ? undefined : step?.stepId);
    if (this.attachmentCount === index) return;
    this.notes[index] = { extension: extname(attachment.source) };
    const recorded = this.recorded(step);
    if (recorded && hasEnded) (recorded.attachments ??= []).push(index);
  }

  onChange(): void {
    for (const attachment of this.attempt.scope.globals.attachments.splice(0)) {
      const index = this.attachmentCount;
      this.attempt.info._attach({ ...this.attempt.take(attachment), name: GLOBAL_ATTACHMENT });
      if (this.attachmentCount > index)
        this.notes[index] = { name: attachment.name, extension: extname(attachment.source), isGlobal: true };
    }
  }

  onSent({ method, params }: WorkerEvent): void {
    if (method === "stepBegin") this.onStepBegin(params);
    else if (method === "stdOut" || method === "stdErr")
      this.onOutput(method === "stdOut" ? "stdout" : "stderr", params);
    else if (method === "stepEnd") {
      const step = this.stepsById.get(params.stepId);
      if (step) endStep(step, params, params.wallTime, this.thrown.get(params.stepId));
    } else if (method === "attach") {
      const step = this.stepsById.get(params.stepId ?? "");
      const index = this.attachmentCount++;
      if (step) (step.attachments ??= []).push(index);
    }
  }

  private recorded(step: NativeStep | undefined): RecordedStep | undefined {
    return step && this.stepsById.get(step.stepId);
  }

  private onStepBegin(event: StepBeginEvent): void {
    const { info, scope, steps } = this.attempt;
    // Our own steps have their parameters already.
    const step = beginStep(steps.isAdding ? { ...event, params: undefined } : event, event.wallTime, scope.policy);
    this.stepsById.set(event.stepId, step);
    ((this.stepsById.get(event.parentStepId ?? "") ?? this.record).steps ??= []).push(step);
    if (event.category !== "hook") return;
    for (const run of this.suites.around(info.testId)) this.suiteRuns.add(run);
    this.hookSuite = [...this.suiteRuns].find(({ hooks }) => hooks.has(event.location!));
    step.suite = this.hookSuite?.id;
  }

  private onOutput(stream: "stdout" | "stderr", { text, buffer = "" }: OutputEvent): void {
    const chunk = text ?? Buffer.from(buffer, "base64").toString();
    const step = this.recorded(this.attempt.info._parentStep());
    if (step) step[stream] = (step[stream] ?? "") + chunk;
  }

  /** Our steps can change until they end. Playwright knows of a soft assertion that failed inside them. */
  private completeOwnSteps(): void {
    for (const [step, { item }] of this.ownSteps) {
      const { name = "", parameters, status, statusDetails, stage, start = step.start, stop } = item!;
      Object.assign(step, { name, parameters, start, stop: stage === INTERRUPTED ? undefined : stop });
      if (stage !== INTERRUPTED && (status !== PASSED || step.status === PASSED))
        Object.assign(step, { status, details: statusDetails });
    }
  }

  finish(send: Send): void {
    const { scope, info } = this.attempt;
    const { uuid, steps, attachments, start, stop, stage, ...facts } = scope.test.result;
    this.completeOwnSteps();
    let record: AttemptRecord = {
      ...this.record,
      facts,
      replacedLabels: [...scope.test.replacedLabels],
      failures: info.errors.map((error) => this.failures.get(error) ?? null),
      notes: this.notes,
      globalErrors: scope.globals.errors,
      metrics: scope.metrics,
    };
    const scrub = createScrub(scope.secrets);
    if (scrub) record = scrubData(record, scrub);
    record.suites = [...this.suiteRuns].map(({ id }) => id);
    const body = Buffer.from(JSON.stringify(record)).toString("base64");
    send({ method: "attach", params: { testId: info.testId, name: RECORD, contentType: RECORD_TYPE, body } });
  }
}
