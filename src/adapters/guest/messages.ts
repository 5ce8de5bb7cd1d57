// Turns what was recorded into allure-js-commons' runtime messages. A host's `step_stop` closes its newest step, so
// steps that ran side by side are sent one after the other, with the times that they had.
import { extname } from "node:path";
import type { Attachment, StepResult, TestResult } from "allure-js-commons";
import type { RuntimeMessage, RuntimeMetadataMessage } from "allure-js-commons/sdk";
import { BROKEN, now } from "../../runtime/model.js";
import type { Scope } from "../../runtime/scope.js";
import { heldMessageOf } from "./foreign-messages.js";
import type { GuestSession } from "./session.js";
import { resolveLink } from "./settings.js";

const contentOf = (attachment: Attachment, { session }: Scope) => ({
  name: attachment.name,
  content: (session as GuestSession).take(attachment).toString("base64"),
  encoding: "base64" as const,
  contentType: attachment.type!,
  fileExtension: extname(attachment.source) || undefined,
});

/** The steps and attachments inside a test, a fixture or a step of a closed scope. */
export function* contentMessages(item: StepResult, scope: Scope, isStep = false): Generator<RuntimeMessage> {
  let open = 0;
  for (const step of item.steps) {
    const message = heldMessageOf(step, scope.secrets);
    if (!message) yield* stepMessages(step, scope);
    // Inside our step, a stop that has no start there would close ours.
    else if (message.type !== "step_stop" || open > 0 || !isStep) yield message;
    if (message?.type === "step_start") open++;
    else if (message?.type === "step_stop" && open > 0) open--;
  }
  for (; open > 0; open--) yield { type: "step_stop", data: { status: BROKEN, stop: item.stop ?? now() } };
  for (const each of item.attachments) yield { type: "attachment_content", data: contentOf(each, scope) };
}

function* stepMessages(step: StepResult, scope: Scope): Generator<RuntimeMessage> {
  const { name = "", start = 0, stop = start, status = BROKEN, statusDetails, parameters } = step;
  yield { type: "step_start", data: { name, start } };
  if (parameters.length > 0) yield { type: "step_metadata", data: { parameters } };
  yield* contentMessages(step, scope, true);
  yield { type: "step_stop", data: { stop, status, statusDetails } };
}

/** Takes the attachments and errors of the run as a whole out of a scope. */
export const globalMessages = (scope: Scope): RuntimeMessage[] => [
  ...scope.globals.attachments
    .splice(0)
    .map((each): RuntimeMessage => ({ type: "global_attachment_content", data: contentOf(each, scope) })),
  ...scope.globals.errors.splice(0).map((data): RuntimeMessage => ({ type: "global_error", data })),
];

/** What a result says of its test. */
export const metadataMessage = (result: TestResult): RuntimeMetadataMessage => {
  const { name, labels, links, parameters, description, descriptionHtml, testCaseId, historyId } = result;
  const texts = { displayName: name || undefined, description, descriptionHtml, testCaseId, historyId };
  return { type: "metadata", data: { labels, links: links.map(resolveLink), parameters, ...texts } };
};
