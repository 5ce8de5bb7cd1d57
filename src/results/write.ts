// The one way by which what was recorded reaches a writer. Each text is scrubbed on it, or else left out.
import { randomUUID } from "node:crypto";
import type { TestResult } from "allure-js-commons";
import type { Writer } from "allure-js-commons/sdk/reporter";
import type { Scope, Session, TestState } from "../runtime/scope.js";
import type { TestScope } from "../runtime/tests.js";
import { createScrub, type Scrub } from "../values/secrets.js";
import { writeHeld } from "./held-texts.js";
import { scrubContainer, scrubGlobals, scrubResult } from "./scrub.js";

/** A session that also takes what is finished. None of it may throw. */
export interface Output extends Session {
  readonly writer: Required<Writer>;
  /** Takes each finished and scrubbed result. */
  publish(result: TestResult): void;
  onWriteFailure(error: unknown): void;
}

/** Writes the text attachments that a scope holds, scrubbed of the secrets that are known by now. */
export const writeHeldTexts = (scope: Scope, output: Output): void => {
  for (const held of scope.heldTexts.splice(0)) {
    try {
      writeHeld(held, scope.secrets, output.writer);
    } catch (error) {
      output.onWriteFailure(error);
    }
  }
};

/**
 * Ends a scope, and writes its attachments, fixtures, metrics and globals.
 * @returns What scrubs the scope's secrets, if it has any.
 */
export const writeScope = (scope: Scope, output: Output): Scrub | undefined => {
  const { container, globals, metrics, secrets } = scope;
  const { writer } = output;
  try {
    scope.close();
  } catch {
    secrets.distrust();
  }
  const scrub = createScrub(secrets);
  writeHeldTexts(scope, output);
  if (scrub) scrubContainer(container, scrub);
  if (scope.hasFixtures) writer.writeGroup(container);
  if (scope.hasGlobals) {
    if (scrub) scrubGlobals(globals, scrub);
    writer.writeGlobals(`${randomUUID()}-globals.json`, globals);
  }
  if (metrics.length > 0) {
    const scrubbed = metrics.map((each) => (scrub ? { ...each, id: scrub(each.id), key: scrub(each.key) } : each));
    writer.writeMetricResults(`${randomUUID()}-metric.json`, scrubbed);
  }
  return scrub;
};

/**
 * Writes an ended test with its fixtures and attachments.
 * @param identify Adds identity and default labels. It comes after scrubbing, so that no id is a hash of a secret.
 */
export const writeTest = (
  scope: TestScope,
  output: Output,
  identify: (test: TestState, scrub: Scrub) => void,
): void => {
  const scrub = writeScope(scope, output);
  if (scrub) scrubResult(scope.test.result, scrub);
  identify(scope.test, scrub?.forIdentity ?? String);
  output.publish(scope.test.result);
};
