import type { Suite, TestResult, TestStep } from "@playwright/test/reporter";
import type { ValuePolicy } from "../../../values/arguments.js";
import { type AttemptRecord, RECORD, RECORD_TYPE, type RecordedStep } from "../record.js";
import { beginStep, endStep } from "../recorded-steps.js";

/** The worker's record of an attempt, if it sent one. */
export const readRecord = ({ attachments }: TestResult): AttemptRecord | undefined => {
  const body = attachments.findLast(({ contentType }) => contentType === RECORD_TYPE)?.body;
  return body && JSON.parse(body.toString());
};

// What is only ours would stay in memory and get into the other reports. A blob report needs it, and copies it in the
// same tick in which our reporter is told. The others read it when the run ends.

/** Takes our attachments out of a result, once each reporter has been told of it. */
export const dropRecord = ({ attachments }: TestResult): void =>
  queueMicrotask(() => {
    for (let index = attachments.length - 1; index >= 0; index--) {
      if (attachments[index]!.name.startsWith(RECORD)) attachments.splice(index, 1);
    }
  });

/** Takes our annotation off the tests of classes, once each reporter has been told of them. */
export const dropClassRecords = (root: Suite): void =>
  queueMicrotask(() => {
    for (const test of root.allTests()) test.annotations = test.annotations.filter(({ type }) => type !== RECORD);
  });

/** A record from what Playwright knows, for an attempt that reached no worker, or whose worker died. */
export const rebuildRecord = ({ steps, attachments }: TestResult, policy: ValuePolicy): AttemptRecord => {
  const rebuild = (step: TestStep): RecordedStep => {
    const recorded = beginStep(step, step.startTime.getTime(), policy);
    recorded.steps = step.steps.map(rebuild);
    recorded.attachments = step.attachments.map((attachment) => attachments.indexOf(attachment));
    if (step.duration >= 0) endStep(recorded, step, recorded.start + step.duration);
    return recorded;
  };
  return { steps: steps.map(rebuild) };
};
