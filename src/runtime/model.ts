import type { Parameter, Stage, Status, StatusDetails, StepResult, TestResult } from "allure-js-commons";
import { platform } from "../platform/current.js";
import { stripTerminalCodes } from "../values/terminal-codes.js";

// Importing the enums as values would load allure-js-commons' whole facade into each worker.
export const PASSED = "passed" as Status.PASSED;
export const FAILED = "failed" as Status.FAILED;
export const BROKEN = "broken" as Status.BROKEN;
export const SKIPPED = "skipped" as Status.SKIPPED;
export const SCHEDULED = "scheduled" as Stage.SCHEDULED;
export const RUNNING = "running" as Stage.RUNNING;
export const FINISHED = "finished" as Stage.FINISHED;
export const PENDING = "pending" as Stage.PENDING;
export const INTERRUPTED = "interrupted" as Stage.INTERRUPTED;

/** A status as allure-js-commons' enum has it, or as text. */
export type StatusName = `${Status}`;

/** How a test, a fixture or a step ended. */
export interface Outcome {
  status: Status;
  details?: StatusDetails;
}

/** The real time, whatever a test's fake timers say. */
export const now = (): number => platform.now();

/** A step or a fixture that starts now. */
export const createExecutable = (name: string, parameters: Parameter[] = []): StepResult => ({
  name: stripTerminalCodes(name),
  status: undefined,
  statusDetails: {},
  stage: RUNNING,
  steps: [],
  attachments: [],
  parameters,
  start: now(),
  stop: undefined,
});

/** A test that starts now. */
export const createResult = (name: string): TestResult => ({
  uuid: platform.uuid(),
  ...createExecutable(name),
  labels: [],
  links: [],
});

/** Ends an item. A pass does not undo a status that it was given before, by a soft assertion for one. */
export const endExecutable = (item: StepResult, { status, details }: Outcome): void => {
  if (status !== PASSED || item.status === undefined) item.status = status;
  if (details) Object.assign(item.statusDetails, details);
  item.stage = FINISHED;
  item.stop = now();
};
