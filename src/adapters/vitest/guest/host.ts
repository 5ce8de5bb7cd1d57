import type { StepResult, TestResult } from "allure-js-commons";
import type { RuntimeMessage } from "allure-js-commons/sdk";
import type { RunnerTask, RunnerTestCase } from "vitest";
import { currentFrame } from "../../../runtime/context.js";
import { type Frame, Scope } from "../../../runtime/scope.js";
import type { TestScope } from "../../../runtime/tests.js";
import { shared } from "../../../platform/shared.js";
import { holdMessage, scrubMessage } from "../../guest/foreign-messages.js";
import type { HostFinder, HostRuntime } from "../../guest/detect.js";
import { defaultBddLabels, type HostedTest, openAttempt, staticResultOf } from "../../guest/hosted-tests.js";
import { contentMessages, globalMessages, metadataMessage } from "../../guest/messages.js";
import { scrubTexts } from "../../../results/scrub-texts.js";
import { GuestSession } from "../../guest/session.js";
import { scrubbing, scrubTest, writeScope } from "../../../results/write.js";
import {
  addLastHandler,
  getHandlers,
  isInWorker,
  replaceMessage,
  skipReasonOf,
  taskOfAllureVitest,
} from "../internals.js";

const ERROR_TEXTS = ["message", "stack", "diff", "actual", "expected"];

const state = shared("allure-vitest", () => ({
  classTests: new WeakMap<RunnerTestCase, HostedTest>(),
  /** The last metadata that each test was given. */
  metadata: new WeakMap<RunnerTestCase, RuntimeMessage>(),
}));

/** The host makes one result of all attempts, so each attempt's metadata replaces the last. */
const setMetadata = (task: RunnerTestCase, result: TestResult): void => {
  // Under a test plan the id is in the title, where the host reads it.
  const labels = result.labels.filter(
    ({ name, value }) => name !== "ALLURE_ID" || !task.name.endsWith(`@allure.id:${value}`),
  );
  const message = metadataMessage({ ...result, labels });
  replaceMessage(task, state.metadata.get(task), message);
  state.metadata.set(task, message);
};

/** Gives a class's test its metadata as it is declared, so that it has it even if it never runs. */
export const declareToAllureVitest = (task: RunnerTestCase, test: HostedTest): void => {
  state.classTests.set(task, test);
  setMetadata(task, staticResultOf(test));
  // The host leaves out a skipped test that has no result.
  if (test.planned.mode !== "run") task.result = { state: "skip" };
};

/** allure-vitest. Each attempt is recorded as a whole, and sent when it has ended and all of its secrets are known. */
class VitestHost {
  private readonly session = new GuestSession({
    observer: { onStart: (frame) => this.listAsStep(frame) },
    skipReasonOf,
  });
  /** Takes what runs outside any test. The host has no place for that, but its secrets hold for the later tests. */
  private outside = new Scope(this.session);
  private readonly run = new Scope(this.session);
  private readonly attempts = new WeakMap<RunnerTestCase, { scope: TestScope; finish: () => Promise<void> }>();
  private readonly fixtures = new WeakSet<StepResult>();
  private readonly send: HostRuntime["sendMessageSync"];

  constructor(runtime: HostRuntime) {
    this.send = runtime.sendMessageSync.bind(runtime);
    // The `/sync` entry of allure-js-commons keeps the method that it first saw.
    Object.assign(runtime, { cachedSyncRuntime: undefined });
    runtime.sendMessageSync = (message) => {
      const frame = this.scopeOf(taskOfAllureVitest()) && currentFrame();
      if (!frame) this.send(scrubMessage(message, this.run.secrets));
      else if (!holdMessage(frame, message, true)) this.send(scrubMessage(message, frame.scope.secrets));
    };
  }

  currentFrame(): Frame {
    const task = taskOfAllureVitest();
    return (task?.type === "test" ? (this.scopeOf(task) ?? this.open(task)) : this.outside).root;
  }

  /** The host has no fixtures. */
  private listAsStep({ kind, item, scope }: Frame): void {
    if (kind !== "fixture") return;
    this.fixtures.add(item!);
    scope.test?.result.steps.push(item!);
  }

  /** Vitest drops a test's handlers after each attempt. */
  private scopeOf(task: RunnerTask | undefined): TestScope | undefined {
    const attempt = task?.type === "test" ? this.attempts.get(task) : undefined;
    return attempt && getHandlers(task as RunnerTestCase, "onFinished")?.includes(attempt.finish)
      ? attempt.scope
      : undefined;
  }

  private open(task: RunnerTestCase): TestScope {
    for (const text of this.outside.secrets.texts) this.run.secrets.add(text);
    const scope = openAttempt(this.session, this.run, state.classTests.get(task));
    const finish = (): Promise<void> => this.finish(task, scope).catch((error) => this.session.onWriteFailure(error));
    addLastHandler(task, finish);
    this.attempts.set(task, { scope, finish });
    return scope;
  }

  private async finish(task: RunnerTestCase, scope: TestScope): Promise<void> {
    await scope.settle();
    try {
      writeScope(scope, this.session);
    } finally {
      // The host writes these whatever becomes of the rest.
      scrubbing(scope, (scrub) => scrubTexts(task.result?.errors, ERROR_TEXTS, scrub));
    }
    const { outside } = this;
    if (outside.hasGlobals) {
      this.outside = new Scope(this.session);
      writeScope(outside, this.session);
      globalMessages(outside).forEach(this.send);
    }
    const { result } = scope.test;
    const ofClass = state.classTests.get(task);
    if (ofClass) result.labels.push(...defaultBddLabels(ofClass, result));
    scrubTest(result, scope);
    const { befores, afters } = scope.container;
    // A quiet fixture that had nothing to say has left the container.
    result.steps = result.steps.filter((step) => !this.fixtures.has(step) || [...befores, ...afters].includes(step));
    for (const message of [...contentMessages(result, scope), ...globalMessages(scope)]) this.send(message);
    setMetadata(task, result);
  }
}

/** The allure-vitest that has this runtime, if it is that adapter's. */
export const findVitestHost: HostFinder = (runtime) => (runtime && isInWorker() ? new VitestHost(runtime) : undefined);
