import type { Status } from "allure-js-commons";
import type { FixturePhase } from "../metadata/entries.js";
import { tagOf } from "../values/members.js";
import { PASSED, type StatusName } from "./model.js";
import { currentFrame } from "./context.js";
import type { Frame } from "./scope.js";
import { describeError } from "./failures.js";
import { runGenerator } from "./generators.js";
import { startByHand, type StepHandle } from "./handles.js";
import { reportLateStep } from "./late-steps.js";
import { createStepContext, type StepContext, toText } from "./metadata-api.js";
import { logStep, runFrame, startFixture, startStep } from "./steps.js";

/** Where a step or a fixture of this name is to report to. */
const parentFor = (name: string): Frame | undefined => {
  const parent = currentFrame();
  if (!parent) reportLateStep(() => toText(name));
  return parent;
};

const byHand = (name: string, start: (parent: Frame, name: string) => Frame | undefined): StepHandle => {
  parentFor(name);
  return startByHand((parent) => start(parent, toText(name)));
};

const run = <T>(frame: Frame | undefined, body: (context: StepContext) => T): T => {
  const context = createStepContext(frame);
  if (!frame) return body(context);
  return (tagOf(body).endsWith("GeneratorFunction") ? runGenerator : runFrame)(frame, () => body(context));
};

/** Runs `body` as a step, and returns what it returns. A promise is awaited before the step ends. */
function step<T>(name: string, body: (context: StepContext) => T): T;
/** Adds a passed step. */
function step(name: string): void;
function step(name: string, body: (context: StepContext) => unknown = () => {}): unknown {
  const parent = parentFor(name);
  return run(parent && startStep(parent, toText(name)), body);
}

const runFixture = <T>(phase: FixturePhase, name: string, body: (context: StepContext) => T): T => {
  const parent = parentFor(name);
  return run(parent && startFixture(parent, phase, toText(name)), body);
};

/** The part of `allure` that reports steps and fixtures. */
export const stepApi = {
  step,
  /** Adds a step that has already ended. */
  logStep: (name: string, status: StatusName = PASSED, error?: unknown): void => {
    const parent = parentFor(name);
    if (!parent) return;
    const details = error === undefined ? undefined : describeError(error, parent.scope.policy);
    logStep(parent, toText(name), { status: status as Status, details });
  },
  /** Runs `body` now, as a set-up fixture. Inside a step or a fixture it is a step. */
  before: <T>(name: string, body: (context: StepContext) => T): T => runFixture("before", name, body),
  /** Runs `body` now, as a tear-down fixture. Inside a step or a fixture it is a step. */
  after: <T>(name: string, body: (context: StepContext) => T): T => runFixture("after", name, body),
  /** Starts a step that holds what follows until its handle ends it. For parallel work use `step`. */
  startStep: (name: string): StepHandle => byHand(name, startStep),
  /** Starts a set-up fixture that runs until its handle ends it. */
  startBefore: (name: string): StepHandle => byHand(name, (parent, text) => startFixture(parent, "before", text)),
  /** Starts a tear-down fixture that runs until its handle ends it. */
  startAfter: (name: string): StepHandle => byHand(name, (parent, text) => startFixture(parent, "after", text)),
};
