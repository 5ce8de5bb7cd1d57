import type { ErrorStatus, StatusDetails } from "allure-js-commons";
import { IMAGE_DIFF } from "../values/content-types.js";
import { now } from "./model.js";
import { attachFile, type AttachmentSpec, attachValue } from "./attachments.js";
import { currentFrame } from "./context.js";
import type { Frame, Scope } from "./scope.js";
import { describeError, statusOfError } from "./failures.js";
import { toText } from "./metadata-api.js";
import { platform } from "../platform/current.js";

/** A content type, or options as allure-js-commons has them. */
export type ContentOptions = string | { contentType?: string; fileExtension?: string; encoding?: BufferEncoding };

/** A PNG: its bytes, its path, its file URL or a data URL. */
export type Image = Uint8Array | string | URL;

const toSpec = (name: string, options: ContentOptions | undefined, global: boolean): AttachmentSpec => {
  const { contentType, fileExtension, encoding } =
    typeof options === "string" ? { contentType: options } : (options ?? {});
  return { name: toText(name), contentType, extension: fileExtension, encoding, global };
};

const attacher =
  <Content>(attach: (frame: Frame, content: Content, spec: AttachmentSpec) => unknown, global: boolean) =>
  (name: string, content: Content, options?: ContentOptions): void => {
    const frame = currentFrame();
    if (frame) attach(frame, content, toSpec(name, options, global));
  };

const toDataUrl = (image: Image): string => {
  if (typeof image === "string" && image.startsWith("data:")) return image;
  const bytes = ArrayBuffer.isView(image) ? image : platform.fileAt(image).read();
  return `data:image/png;base64,${platform.decode(bytes, "base64")}`;
};

const diffCounts = new WeakMap<Scope, number>();

/** The part of `allure` that attaches content, and that speaks of the run as a whole. */
export const attachmentApi = {
  /** Attaches a string, bytes, a Blob, a Node stream, or any other value as JSON, to the running step or test. */
  attachment: attacher<unknown>(attachValue, false),
  /** Attaches a file as it is now. */
  attachmentPath: attacher<string | URL>(attachFile, false),
  /** Attaches content to the run as a whole. */
  globalAttachment: attacher<unknown>(attachValue, true),
  /** Attaches a file to the run as a whole. */
  globalAttachmentPath: attacher<string | URL>(attachFile, true),
  /** Attaches three PNGs as Allure's screen diff, named `diff-1`, `diff-2` and so on. */
  screenDiff: (expected: Image, actual: Image, diff: Image): void => {
    const frame = currentFrame();
    if (!frame) return;
    const count = (diffCounts.get(frame.scope) ?? 0) + 1;
    diffCounts.set(frame.scope, count);
    // Read while it is turned into JSON, so that a missing image becomes a broken step like any other attachment.
    const toJSON = (): object => ({ expected: toDataUrl(expected), actual: toDataUrl(actual), diff: toDataUrl(diff) });
    attachValue(frame, { toJSON }, { name: `diff-${count}`, contentType: IMAGE_DIFF });
  },
  /** Reports an error of the run as a whole. Its status comes from the error, unless one is given first. */
  globalError: (
    ...args: [error: Error | StatusDetails | string] | [status: `${ErrorStatus}`, error?: Error | StatusDetails]
  ): void => {
    const scope = currentFrame()?.scope;
    if (!scope) return;
    const [first, second] = args;
    const hasStatus = first === "failed" || first === "broken";
    const status = (hasStatus ? first : statusOfError(first, scope.session.settings.failExceptions)) as ErrorStatus;
    const error = hasStatus ? second : first;
    scope.globals.errors.push({ ...(error ? describeError(error, scope.policy) : {}), status, timestamp: now() });
    scope.session.observer?.onChange?.(scope);
  },
};
