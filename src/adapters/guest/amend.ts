// Merges a recording into the result that a host is about to write. Its messages can only
// append, and none reaches a test that is skipped or whose set-up failed.
import type { Label, Link, TestResult } from "allure-js-commons";
import { getTestResultHistoryId, getTestResultTestCaseId } from "allure-js-commons/sdk/reporter";
import { describeExpectedFailure } from "../../classes/expected-failure.js";
import { FALLBACK_ID_LABEL } from "../../results/identity.js";
import { addLabel, addLink, removeLabels, SUITE_LABELS } from "../../metadata/labels.js";
import { type Outcome, PASSED, SKIPPED } from "../../runtime/model.js";
import { scrubTest } from "../../results/write.js";
import type { TestState } from "../../runtime/scope.js";
import type { TestScope } from "../../runtime/tests.js";
import { defaultBddLabels, type HostedTest, skipReasonOf } from "./hosted-tests.js";
import type { MergedTests } from "./merged-tests.js";

export interface Amendment extends TestState {
  ofClass?: HostedTest;
  /** How the class's after-each hooks failed. The host has given the test its status by then. */
  lateFailure?: Outcome;
  /** With their addresses. */
  links: Link[];
}

/** The host's default suites end in the class's name, which `AllureName` replaces. */
const renameClass = (labels: Label[], { plan }: HostedTest): void => {
  const index = labels.findLastIndex(({ name, value }) => SUITE_LABELS.includes(name) && value.endsWith(plan.name));
  const label = labels[index];
  if (label) labels[index] = { ...label, value: label.value.slice(0, -plan.name.length) + plan.suiteName };
};

const amendLabels = (target: TestResult, { result, replacedLabels, ofClass }: Amendment): void => {
  const { labels } = target;
  const hasSuite = result.labels.some(({ name }) => SUITE_LABELS.includes(name));
  for (const name of [...replacedLabels, ...(hasSuite ? SUITE_LABELS : [])]) removeLabels(labels, name);
  if (ofClass) renameClass(labels, ofClass);
  target.labels = [];
  for (const label of [...labels, ...result.labels]) addLabel(target.labels, label);
  if (ofClass) target.labels.push(...defaultBddLabels(ofClass, target));
};

const amendStatus = (target: TestResult, { result, ofClass, lateFailure }: Amendment): void => {
  Object.assign(target.statusDetails, result.statusDetails);
  const reason = ofClass && target.status === SKIPPED ? skipReasonOf(ofClass) : undefined;
  if (reason) target.statusDetails.message = reason;
  const fails = ofClass?.planned.fails;
  if (fails && target.status === PASSED) target.statusDetails.message = describeExpectedFailure(fails.reason);
  if (!lateFailure || target.status !== PASSED) return;
  target.status = lateFailure.status;
  Object.assign(target.statusDetails, lateFailure.details);
};

/** Adds what was recorded to the host's result. A history id that the host derived is dropped, to be derived anew. */
export const amendResult = (target: TestResult, amendment: Amendment): void => {
  const { result, links } = amendment;
  if (target.historyId === getTestResultHistoryId({ ...target, historyId: undefined })) target.historyId = undefined;
  target.name = result.name || target.name;
  target.description = result.description ?? target.description;
  target.descriptionHtml = result.descriptionHtml ?? target.descriptionHtml;
  target.parameters = [...result.parameters, ...target.parameters];
  for (const link of links) addLink(target.links, link);
  amendLabels(target, amendment);
  amendStatus(target, amendment);
};

/** Scrubs the host's result, and gives it its ids: those that the recorded test has set, or else derived ones. */
export const sealResult = (target: TestResult, scope: TestScope, merged?: MergedTests): void => {
  const recorded = scope.test.result;
  const { fullName } = target;
  target.testCaseId = recorded.testCaseId ?? target.testCaseId;
  target.historyId = recorded.historyId ?? target.historyId;
  scrubTest(target, scope);
  // The host's ids are hashes of the title, and so of a secret in it.
  if (target.fullName !== fullName) {
    removeLabels(target.labels, FALLBACK_ID_LABEL);
    if (recorded.testCaseId === undefined) target.testCaseId = undefined;
    const identity = getTestResultHistoryId({ ...target, historyId: undefined });
    target.parameters.push(...(merged?.tellApart(fullName!, identity) ?? []));
  }
  target.testCaseId ??= getTestResultTestCaseId(target);
  target.historyId ??= getTestResultHistoryId(target);
};
