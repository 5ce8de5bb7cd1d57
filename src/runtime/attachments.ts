import { randomUUID } from "node:crypto";
import { basename, extname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Attachment } from "allure-js-commons";
import { holdFile, readStart } from "../results/attachment-files.js";
import { fileExtension, isText, sniffType, typeOfFile } from "../results/content-types.js";
import { BROKEN, now } from "../results/model.js";
import { isBytes } from "../values/members.js";
import { toJsonText } from "../values/json.js";
import type { Frame } from "./context.js";
import { describeError } from "./failures.js";
import { logStep } from "./steps.js";
import { isStreamed, readStreamed } from "./streams.js";

export interface AttachmentSpec {
  /** A file's own name by default. */
  name?: string;
  contentType?: string;
  extension?: string;
  /** How a string stands for bytes, such as `base64`. */
  encoding?: BufferEncoding;
  /** Attaches to the run as a whole. */
  global?: boolean;
}

const createAttachment = (
  name: string,
  type: string,
  extension: string | undefined,
): Required<Omit<Attachment, "size">> => ({
  name,
  type,
  source: `${randomUUID()}-attachment${fileExtension(type, extension)}`,
});

/** Where no test or fixture runs, an attachment belongs to the run. */
const link = (frame: Frame, attachment: Attachment, { global }: AttachmentSpec): void => {
  const { scope, item } = frame;
  if (item && !global) {
    item.attachments.push(attachment);
    scope.session.observer?.onAttach?.(frame, attachment);
  } else {
    scope.globals.attachments.push({ ...attachment, timestamp: now() });
    scope.session.observer?.onChange?.(scope);
  }
};

/** An attachment that cannot be made does not fail its test. It becomes a broken step that says why. */
const reportFailure = (frame: Frame, name: string, error: unknown): void => {
  const details = describeError(error, frame.scope.policy);
  details.message = `The attachment "${name}" could not be read: ${details.message}`;
  if (frame.steps) logStep(frame, `Attach ${name}`, { status: BROKEN, details });
  else frame.scope.globals.errors.push({ ...details, status: BROKEN, timestamp: now() });
};

const attachBytes = (frame: Frame, name: string, bytes: Buffer, spec: AttachmentSpec): void => {
  const attachment = createAttachment(name, String(spec.contentType ?? sniffType(bytes)), spec.extension);
  const { source, type } = attachment;
  // Copied, as the caller may reuse its buffer before the text is written.
  if (isText(type, bytes)) frame.scope.heldTexts.push({ source, bytes: Buffer.from(bytes) });
  else frame.scope.session.writer.writeAttachment(source, bytes);
  link(frame, attachment, spec);
};

const toBuffer = (bytes: ArrayBufferView | ArrayBuffer): Buffer =>
  ArrayBuffer.isView(bytes) ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength) : Buffer.from(bytes);

/**
 * Attaches a string, bytes, a Blob, a readable stream, or any other value as JSON. It never throws.
 * @returns What the caller is to go on with: the value itself or, for a web stream, an unread copy.
 */
export const attachValue = (frame: Frame, value: unknown, spec: AttachmentSpec): unknown => {
  const name = spec.name ?? "Attachment";
  try {
    if (value === null || value === undefined) return value;
    if (typeof value === "string") {
      const isEncoded = /^(base64|hex)/.test(spec.encoding ?? "");
      const contentType = spec.contentType ?? (isEncoded ? undefined : "text/plain");
      attachBytes(frame, name, Buffer.from(value, spec.encoding), { ...spec, contentType });
    } else if (isBytes(value)) attachBytes(frame, name, toBuffer(value), spec);
    else if (isStreamed(value)) {
      const { forCaller, contentType, finish } = readStreamed(value);
      const typed = { ...spec, contentType: spec.contentType ?? contentType };
      frame.scope.unsettled.push(() =>
        finish().then(
          (bytes) => attachBytes(frame, name, bytes, typed),
          (error) => reportFailure(frame, name, error),
        ),
      );
      return forCaller;
    } else {
      const json = Buffer.from(toJsonText(value, frame.scope.policy));
      attachBytes(frame, name, json, { ...spec, contentType: spec.contentType ?? "application/json" });
    }
  } catch (error) {
    reportFailure(frame, name, error);
  }
  return value;
};

const toPath = (location: unknown): string => {
  const isUrl = typeof location === "string" ? location.startsWith("file:") : Object(location).protocol === "file:";
  if (isUrl) return fileURLToPath(String(location));
  if (typeof location === "string") return resolve(location);
  throw new TypeError(`a path or a file URL was expected, and the value is of type ${typeof location}`);
};

/** Attaches the file at a path or a file URL, as it is now. It never throws. */
export const attachFile = (frame: Frame, location: unknown, spec: AttachmentSpec): void => {
  if (location === null || location === undefined) return;
  let name = spec.name ?? "file";
  try {
    const path = toPath(location);
    name = spec.name ?? basename(path);
    const start = readStart(path);
    const type = String(spec.contentType ?? typeOfFile(path) ?? sniffType(start));
    const attachment = createAttachment(name, type, spec.extension ?? extname(path));
    if (isText(type, start)) frame.scope.heldTexts.push(holdFile(attachment.source, path));
    else frame.scope.session.writer.writeAttachmentFromPath(attachment.source, path);
    link(frame, attachment, spec);
  } catch (error) {
    reportFailure(frame, name, error);
  }
};
