import type { TestResult } from "allure-js-commons";
import type { StaticMetadata } from "../metadata/resolve.js";
import { addLabel, addLink } from "../metadata/labels.js";
import { endExecutable, type Outcome, PENDING, SKIPPED } from "./model.js";
import { Scope, type Session, type TestState } from "./scope.js";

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
