// What allure-js-commons and a host's matchers report while we record. It waits with our steps, so that the two keep
// their order and their nesting, and it is scrubbed with them.
import { Buffer } from "node:buffer";
import { extname } from "node:path";
import type { StepResult } from "allure-js-commons";
import type { RuntimeMessage, RuntimeMetadataMessage } from "allure-js-commons/sdk";
import { isText } from "../../values/content-types.js";
import { createExecutable } from "../../runtime/model.js";
import type { Frame } from "../../runtime/scope.js";
import { metadataApi, textSetter } from "../../runtime/metadata-api.js";
import { shared } from "../../platform/shared.js";
import { scrubContent } from "../../results/held-texts.js";
import { createScrub, type Secrets } from "../../values/secrets.js";
import { scrubTexts } from "../../results/scrub-texts.js";
import { platform } from "../../platform/current.js";

/** Each message keeps its place by a blank step that stands for it. */
const held = shared("foreign messages", () => new WeakMap<StepResult, RuntimeMessage>());

/** The file may be gone by the time the message is passed on. */
const withContent = (message: RuntimeMessage): RuntimeMessage => {
  if (message.type !== "attachment_path" && message.type !== "global_attachment_path") return message;
  const { path, fileExtension = extname(path), ...data } = message.data;
  const content = platform.decode(platform.fileAt(path).read(), "base64");
  const type = message.type === "attachment_path" ? "attachment_content" : "global_attachment_content";
  return { type, data: { ...data, fileExtension, content, encoding: "base64" } };
};

const applyMetadata = ({ labels, links, parameters, displayName, ...texts }: RuntimeMetadataMessage["data"]): void => {
  metadataApi.labels(...(labels ?? []));
  metadataApi.links(...(links ?? []));
  for (const { name, value, ...options } of parameters ?? []) metadataApi.parameter(name, value, options);
  metadataApi.displayName(displayName);
  for (const [field, text] of Object.entries(texts)) textSetter(field as "description")(text);
};

/**
 * Takes a message into the recording of the current frame.
 * @param takesMetadata False in a host's own hook, where metadata has the meaning that the host gives it.
 * @returns Whether it was taken. If not, it is for the host.
 */
export const holdMessage = ({ steps }: Frame, message: RuntimeMessage, takesMetadata: boolean): boolean => {
  if (message.type === "metadata" && takesMetadata) {
    applyMetadata(message.data);
    return true;
  }
  if (!steps || !/^(step|attachment)_/.test(message.type)) return false;
  const blank = createExecutable("");
  held.set(blank, withContent(message));
  steps.push(blank);
  return true;
};

/** A message without secrets. Metadata is left as it is, to be scrubbed with the result that it goes into. */
export const scrubMessage = (given: RuntimeMessage, secrets: Secrets): RuntimeMessage => {
  const scrub = createScrub(secrets);
  if (!scrub || given.type === "metadata") return given;
  const message = withContent(given);
  const fields = ["name", "value", "message", "trace", "actual", "expected"];
  scrubTexts(message.data, fields, scrub);
  if (message.type !== "attachment_content" && message.type !== "global_attachment_content") return message;
  const bytes = Buffer.from(message.data.content, message.data.encoding);
  if (!isText(message.data.contentType, bytes)) return message;
  const content = scrubContent(bytes, secrets).toString("base64");
  return { ...message, data: { ...message.data, content, encoding: "base64" } } as RuntimeMessage;
};

/** The message that a step stands for, without secrets. Undefined for a step of ours. */
export const heldMessageOf = (step: StepResult, secrets: Secrets): RuntimeMessage | undefined => {
  const message = held.get(step);
  return message && scrubMessage(message, secrets);
};
