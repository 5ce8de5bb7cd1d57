import type { TestAnnotation } from "vitest";
import { allure } from "../../../runtime/allure.js";
import { readTag } from "../declared-tests.js";

/** What an annotation or an artifact of Vitest can carry. */
export type TestAttachment = NonNullable<TestAnnotation["attachment"]>;

/** Attaches what Vitest was given. An address becomes a link. */
export const attachArtifact = (message: string, { path, body, bodyEncoding, contentType }: TestAttachment): void => {
  if (path && /^https?:\/\//.test(path)) allure.link(path, message);
  else if (path) allure.attachmentPath(message, path, contentType);
  else allure.attachment(message, body, { contentType, encoding: bodyEncoding ?? "base64" });
};

/**
 * Reports what `context.annotate` was given. A type such as `allure.label.epic`, `allure.id`, `issue` or `tms` makes
 * metadata of the message; any other annotation is a step, with its attachment.
 */
export const reportAnnotation = ({ type, message, attachment }: TestAnnotation): void => {
  if (type === "issue" || type === "tms") return allure.link(message, undefined, type);
  if (/^@?allure\.(id|label\.\S+|link\.\S+)$/.test(type)) {
    const { labels, links } = readTag(`${type}:value`);
    allure.labels(...labels.map((label) => ({ ...label, value: message })));
    return allure.links(...links.map((link) => ({ ...link, url: message })));
  }
  allure.step(
    type === "notice" ? message : `${type}: ${message}`,
    () => attachment && attachArtifact(message, attachment),
  );
};
