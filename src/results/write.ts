// The one way by which what was recorded reaches a writer. Each text is scrubbed on it, or else left out.
import type { TestResult } from "allure-js-commons";
import type { Writer } from "allure-js-commons/sdk/reporter";
import type { HeldText, Scope, Session, TestState } from "../runtime/scope.js";
import type { TestScope } from "../runtime/tests.js";
import { createScrub, type Scrub, type Secrets } from "../values/secrets.js";
import { writeHeld } from "./held-texts.js";
import { scrubContainer, scrubGlobals, scrubResult } from "./scrub.js";
import { platform } from "../platform/current.js";

/** A session that also takes what is finished. None of it may throw. */
export interface Output extends Session {
  readonly writer: Required<Writer>;
  /** Takes each finished and scrubbed result. */
  publish(result: TestResult): void;
  onWriteFailure(error: unknown): void;
  /** Takes a text attachment to where it is scrubbed and written, if that is not here. */
  readonly writeHeld?: (held: HeldText, secrets: Secrets, writer: Writer) => void;
}

/** Scrubs with a scope's secrets, if any. If that throws, it is done again with the secrets distrusted, which leaves free text out. */
export const scrubbing = (scope: Scope, action: (scrub: Scrub) => void): void => {
  const attempt = (): void => {
    const scrub = createScrub(scope.secrets);
    if (scrub) action(scrub);
  };
  try {
    attempt();
  } catch {
    scope.secrets.distrust();
    attempt();
  }
};

/** Reporting must not change a test's outcome. What could not be scrubbed is then not written. */
const guard = (output: Output, action: () => void): void => {
  try {
    action();
  } catch (error) {
    output.onWriteFailure(error);
  }
};

/** Writes the text attachments that a scope holds, scrubbed of the secrets that are known by now. */
export const writeHeldTexts = (scope: Scope, output: Output): void => {
  for (const held of scope.heldTexts.splice(0))
    guard(output, () => (output.writeHeld ?? writeHeld)(held, scope.secrets, output.writer));
};

/** Ends a scope, and writes its attachments, fixtures, metrics and globals. */
export const writeScope = (scope: Scope, output: Output): void => {
  const { container, globals, metrics } = scope;
  const { writer } = output;
  try {
    scope.close();
  } catch {
    scope.secrets.distrust();
  }
  writeHeldTexts(scope, output);
  scrubbing(scope, (scrub) => {
    scrubContainer(container, scrub);
    scrubGlobals(globals, scrub);
    for (const [index, each] of metrics.entries())
      metrics[index] = { ...each, id: scrub(each.id), key: scrub(each.key) };
  });
  if (scope.hasFixtures) writer.writeGroup(container);
  if (scope.hasGlobals) writer.writeGlobals(`${platform.uuid()}-globals.json`, globals);
  if (metrics.length > 0) writer.writeMetricResults(`${platform.uuid()}-metric.json`, metrics);
};

/**
 * Scrubs a result of the secrets of a scope that has ended.
 * @returns What scrubs the further parts of its identity.
 */
export const scrubTest = (result: TestResult, scope: Scope): Scrub => {
  let inIdentity: Scrub = String;
  scrubbing(scope, (scrub) => {
    scrubResult(result, scrub);
    inIdentity = scrub.forIdentity ?? scrub;
  });
  return inIdentity;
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
  guard(output, () => writeScope(scope, output));
  guard(output, () => {
    identify(scope.test, scrubTest(scope.test.result, scope));
    output.publish(scope.test.result);
  });
};
