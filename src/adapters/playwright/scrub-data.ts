import { Buffer } from "node:buffer";
import { scrubContent } from "../../results/held-texts.js";
import { isText } from "../../values/content-types.js";
import { createScrub, type Scrub, type Secrets } from "../../values/secrets.js";
import { TEXT_MEMBERS } from "./internals.js";

/** The type of the attachments in which allure-playwright takes messages from a worker. */
export const MESSAGE_TYPE = "application/vnd.allure.message+json";

/** Members that hold a word of Playwright's or Allure's, or a place. A secret can be `skip` or `step`. */
const OWN_WORDS = /^(location|kind|status|stage|mode|suite|encoding|contentType|extension|fileExtension)$/;
const OWN_TYPES = /^(skip|fixme|fail|slow|serial|issue|tms|link|description|metadata|(step|global|attachment)_\w+)$/;

/**
 * A copy of some plain data in which each text is scrubbed.
 * @param isUsers The data has no word of a runner in it, and its keys and numbers can be secrets too.
 */
export const scrubData = <T>(data: T, scrub: Scrub, isUsers = false): T => {
  if (typeof data === "string") return scrub(data) as T;
  if (typeof data === "number" && isUsers)
    return scrub(String(data)) === String(data) ? data : (scrub(String(data)) as T);
  if (typeof data !== "object" || data === null) return data;
  if (Array.isArray(data)) return data.map((item) => scrubData(item, scrub, isUsers)) as T;
  const entries = Object.entries(data).map(([key, value]) => {
    if (isUsers) return [scrub(key), scrubData(value, scrub, true)];
    const isOwn = OWN_WORDS.test(key) || (key === "type" && OWN_TYPES.test(value));
    return [key, isOwn ? value : scrubData(value, scrub, key === "params")];
  });
  return Object.fromEntries(entries);
};

/** Replaces the members of an event, a step or a result that hold the user's texts with scrubbed copies. */
export const scrubTexts = (holder: object, scrub: Scrub): void => {
  const members = holder as Record<string, unknown>;
  for (const key of TEXT_MEMBERS) if (members[key]) members[key] = scrubData(members[key], scrub, key === "params");
};

const scrubMessage = (body: Buffer, secrets: Secrets): Buffer => {
  const { type, data } = JSON.parse(body.toString());
  const { content, path, ...texts } = data;
  const scrubbed = { ...scrubData(texts, createScrub(secrets) ?? String), path };
  if (content !== undefined) {
    const bytes = scrubBody(data.contentType, Buffer.from(content, data.encoding), secrets);
    Object.assign(scrubbed, { content: bytes.toString("base64"), encoding: "base64" });
  }
  return Buffer.from(JSON.stringify({ type, data: scrubbed }));
};

/** The content of an attachment without secrets. What is no text stays as it is. */
export const scrubBody = (contentType: string, body: Buffer, secrets: Secrets): Buffer => {
  try {
    if (contentType === MESSAGE_TYPE) return scrubMessage(body, secrets);
  } catch {
    // It is no such message, and is scrubbed as any text is.
  }
  return isText(String(contentType), body) ? scrubContent(body, secrets) : body;
};
