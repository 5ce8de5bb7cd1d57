import type { TestResult } from "allure-js-commons";
import type { StaticMetadata } from "../metadata/resolve.js";
import { addLabel, addLink } from "../results/labels.js";
import { endExecutable, type Outcome, PENDING, SKIPPED } from "../results/model.js";
import { scrubResult } from "../results/scrub.js";
import type { Scrub } from "../values/secrets.js";
import { Scope, type TestState } from "./scope.js";
import type { Session } from "./session.js";

export type TestScope = Scope & { readonly test: TestState };

/** Puts what decorators say on a result. */
export const applyMetadata = (result: TestResult, metadata: Partial<Omit<StaticMetadata, "name">>): void => {
  for (const label of metadata.labels ?? []) addLabel(result.labels, label);
  for (const link of metadata.links ?? []) addLink(result.links, link);
  result.description = metadata.description ?? result.description;
  result.descriptionHtml = metadata.descriptionHtml ?? result.descriptionHtml;
  if (metadata.flaky) Object.assign(result.statusDetails, { flaky: true });
  if (metadata.muted) Object.assign(result.statusDetails, { muted: true });
};

/** Starts to record a test. What the enclosing suites' hooks said of their tests is applied to it. */
export const openTest = (session: Session, parent: Scope | undefined, result: TestResult): TestScope =>
  new Scope(session, parent, { result, replacedLabels: new Set() }) as TestScope;

export const endTest = ({ test: { result } }: TestScope, outcome: Outcome): void => {
  endExecutable(result, outcome);
  if (result.status === SKIPPED) result.stage = PENDING;
};

/**
 * Writes an ended test with its fixtures and attachments.
 * @param identify Adds identity and default labels. It comes after scrubbing, so that no id is a hash of a secret.
 */
export const writeTest = (scope: TestScope, identify: (test: TestState, scrub: Scrub) => void): void => {
  const scrub = scope.close();
  if (scrub) scrubResult(scope.test.result, scrub);
  identify(scope.test, scrub ?? String);
  scope.session.publish(scope.test.result);
};
