import type { Attachment } from "allure-js-commons";
import { fileExtension, isBase64Media, isText, sniffType, typeOfFile } from "../values/content-types.js";
import { BROKEN, now } from "./model.js";
import { isBytes } from "../values/members.js";
import { toJsonText } from "../values/json.js";
import type { Frame } from "./scope.js";
import { describeError } from "./failures.js";
import { logStep } from "./steps.js";
import { isStreamed, readStreamed } from "./streams.js";
import { platform } from "../platform/current.js";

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
  source: `${platform.uuid()}-attachment${fileExtension(type, extension)}`,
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

const attachBytes = (frame: Frame, name: string, bytes: Uint8Array, spec: AttachmentSpec): void => {
  const attachment = createAttachment(name, String(spec.contentType ?? sniffType(bytes)), spec.extension);
  const { source, type } = attachment;
  // Copied, as the caller may reuse its buffer before the text is written.
  if (isText(type, bytes)) frame.scope.heldTexts.push({ source, content: platform.concat([bytes]) });
  else frame.scope.session.writer.writeAttachment(source, bytes);
  link(frame, attachment, spec);
};

const viewOf = (bytes: ArrayBufferView | ArrayBuffer): Uint8Array =>
  ArrayBuffer.isView(bytes) ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength) : new Uint8Array(bytes);

/**
 * Attaches a string, bytes, a Blob, a readable stream, or any other value as JSON. It never throws.
 * @returns What the caller is to go on with: the value itself or, for a web stream, an unread copy.
 */
export const attachValue = (frame: Frame, value: unknown, spec: AttachmentSpec): unknown => {
  const name = spec.name ?? "Attachment";
  try {
    if (value === null || value === undefined) return value;
    if (typeof value === "string") {
      const encoding = spec.encoding ?? (isBase64Media(value, spec.contentType) ? "base64" : undefined);
      const isEncoded = /^(base64|hex)/.test(encoding ?? "");
      const contentType = spec.contentType ?? (isEncoded ? undefined : "text/plain");
      attachBytes(frame, name, platform.encode(value, encoding), { ...spec, contentType });
    } else if (isBytes(value)) attachBytes(frame, name, viewOf(value), spec);
    else if (isStreamed(value)) {
      const { missesTestEnds } = frame.scope.session;
      // To read a stream now would take its content from the caller.
      if (missesTestEnds && !("arrayBuffer" in value))
        throw new Error("this Allure adapter cannot wait for a stream. Read it, and attach the bytes.");
      const { forCaller, contentType, finish } = readStreamed(value);
      const typed = { ...spec, contentType: spec.contentType ?? contentType };
      frame.scope.unsettled.push(() =>
        finish().then(
          (bytes) => attachBytes(frame, name, bytes, typed),
          (error) => reportFailure(frame, name, error),
        ),
      );
      if (missesTestEnds) void frame.scope.settle();
      return forCaller;
    } else {
      const json = platform.encode(toJsonText(value, frame.scope.policy));
      attachBytes(frame, name, json, { ...spec, contentType: spec.contentType ?? "application/json" });
    }
  } catch (error) {
    reportFailure(frame, name, error);
  }
  return value;
};

const extensionOf = (fileName: string): string | undefined => /(?<=.)\.[^.]*$/.exec(fileName)?.[0];

const attachFetched = (frame: Frame, path: string, base64: Promise<string>, spec: AttachmentSpec): void => {
  const fileName = path.replace(/^.*[\\/]/, "");
  const { name = fileName, contentType = typeOfFile(fileName), extension = extensionOf(fileName) } = spec;
  const attached = base64.then(
    (content) => attachBytes(frame, name, platform.encode(content, "base64"), { ...spec, contentType, extension }),
    (error) => reportFailure(frame, name, error),
  );
  frame.scope.unsettled.push(() => attached);
};

/** Attaches the file at a path or a file URL, as it is now. It never throws. */
export const attachFile = (frame: Frame, location: unknown, spec: AttachmentSpec): void => {
  if (location === null || location === undefined) return;
  if (platform.fetchFile) return attachFetched(frame, String(location), platform.fetchFile(String(location)), spec);
  let name = spec.name ?? "file";
  try {
    const { heldTexts, session } = frame.scope;
    const file = platform.fileAt(location);
    name = spec.name ?? file.name;
    const start = file.readStart();
    const type = String(spec.contentType ?? typeOfFile(file.name) ?? sniffType(start));
    const attachment = createAttachment(name, type, spec.extension ?? extensionOf(file.name));
    const { source } = attachment;
    const path = file.locate();
    if (isText(type, start)) heldTexts.push({ source, content: file.hold() });
    else if (path) session.writer.writeAttachmentFromPath(source, path);
    else session.writer.writeAttachment(source, file.read());
    link(frame, attachment, spec);
  } catch (error) {
    reportFailure(frame, name, error);
  }
};
