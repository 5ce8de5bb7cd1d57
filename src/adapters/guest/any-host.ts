// An official adapter that has no folder of its own here.
import type { StepResult } from "allure-js-commons";
import type { ReporterRuntime } from "allure-js-commons/sdk/reporter";
import process from "node:process";
import { currentFrame, leaveFrame, originScope } from "../../runtime/context.js";
import { createExecutable, RUNNING } from "../../runtime/model.js";
import { failSoftly } from "../../runtime/steps.js";
import { type AnyRuntime, getAnyRuntime, type Host } from "./detect.js";
import { MessageHost } from "./message-host.js";
import type { ReporterAccess } from "./reporter-access.js";
import { findReporterRuntime, isFixtureIn } from "./reporter-runtime.js";
import { ReporterHost } from "./reporter-host.js";
import { warnOfSelection } from "./test-plan.js";

const QUESTION = { type: "metadata", data: {} } as const;

/** Asks an adapter what runs, by sending it a message that says nothing and seeing where it would put that. */
const askWhatRuns = (runtime: AnyRuntime, reporter: ReporterRuntime): ReturnType<ReporterAccess["running"]> => {
  const { applyRuntimeMessages, applyGlobalRuntimeMessages } = reporter;
  let uuid: string | undefined;
  Object.assign(reporter, {
    applyRuntimeMessages: (target: string) => (uuid = target),
    applyGlobalRuntimeMessages: () => {},
  });
  try {
    runtime.sendMessageSync!(QUESTION);
  } finally {
    Object.assign(reporter, { applyRuntimeMessages, applyGlobalRuntimeMessages });
  }
  return uuid ? { uuid, isHook: isFixtureIn(reporter, uuid) } : undefined;
};

const OUR_STEP = "allure-attributes";

/** Where assertions do not throw, the adapter marks its running step as failed. That has to reach our steps. */
const takeSoftFailures = (reporter: ReporterRuntime): void => {
  const { currentStep, updateStep } = reporter;
  const isInOurStep = (): boolean => {
    const frame = originScope() && currentFrame();
    return frame?.kind === "step" && frame.item?.stage === RUNNING;
  };
  reporter.currentStep = (uuid) => (isInOurStep() ? OUR_STEP : currentStep(uuid));
  reporter.updateStep = (uuid, change) => {
    if (uuid !== OUR_STEP) return updateStep(uuid, change);
    const marked: StepResult = createExecutable("");
    change(marked);
    if (marked.status) failSoftly(currentFrame()!, { status: marked.status, details: marked.statusDetails });
  };
};

/** A `done` callback that is called inside a step makes a runner go on in that step's context. */
const leaveFrameAtEachStart = (reporter: ReporterRuntime): void => {
  for (const method of ["startTest", "startFixture", "stopFixture"] as const) {
    const own: Function = reporter[method];
    Reflect.set(reporter, method, (...args: unknown[]) => {
      leaveFrame();
      return own(...args);
    });
  }
};

/** What an adapter's own folder can add. */
type Particulars = Pick<ReporterAccess, "skipReasonOf">;

/** Follows an adapter that puts its runtime's messages into this `ReporterRuntime`. */
export const createReporterHost = (runtime: AnyRuntime, reporter: ReporterRuntime, particulars?: Particulars): Host => {
  takeSoftFailures(reporter);
  const host: ReporterHost = new ReporterHost({
    ...particulars,
    runtime: reporter,
    running: () => askWhatRuns(runtime, reporter),
    delayEnd: () => process.once("exit", () => host.writes.stopWaiting()),
    isHookOfNextResult: (name) => /^before.?each/i.test(name),
  });
  leaveFrameAtEachStart(reporter);
  return host;
};

/** An adapter that writes in this process lets us scrub its own texts too. */
export const createAnyHost = (runtime: AnyRuntime, particulars?: Particulars): Host => {
  warnOfSelection();
  const reporter = runtime.sendMessageSync && findReporterRuntime(runtime);
  return reporter ? createReporterHost(runtime, reporter, particulars) : new MessageHost(runtime);
};

/** The adapter in allure-js-commons' global. */
export const findAnyHost = (): Host | undefined => {
  const runtime = getAnyRuntime();
  return runtime && createAnyHost(runtime);
};
