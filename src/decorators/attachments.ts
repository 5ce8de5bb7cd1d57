import type { NameTemplate } from "../values/template.js";
import { checkName, checkOptions, expectArgument } from "./argument-checks.js";
import { bareOrCalled, CALLABLE, defineDecorator } from "./define.js";
import type { BareOrCalled, OnCallable } from "./types.js";
import { platform } from "../platform/current.js";

export interface AttachmentFileOptions {
  contentType?: string;
  /** Attaches to the run as a whole. */
  global?: boolean;
}

export interface AttachmentOptions extends AttachmentFileOptions {
  /** Of the file in the results. By default it follows from the content type. */
  extension?: string;
  /** How a returned string stands for bytes, such as `base64`. */
  encoding?: BufferEncoding;
}

/** Attaches what the method returns: a string, bytes, a Blob, a readable stream, or any other value as JSON. */
export const AllureAttachment: BareOrCalled<[name?: NameTemplate, options?: AttachmentOptions], OnCallable> =
  bareOrCalled((name, options) =>
    defineDecorator({
      name: "AllureAttachment",
      positions: CALLABLE,
      entries: () => {
        const checked = checkOptions(options, ["contentType", "extension", "encoding", "global"]);
        expectArgument(
          platform.isEncoding(checked.encoding ?? "utf8"),
          "an encoding of Node's Buffer",
          checked.encoding,
        );
        return [{ ...checked, kind: "attachment", from: "value", name: checkName(name) }];
      },
    }),
  );

/** Attaches the file at the path or file URL that the method returns. Its name and type are the file's by default. */
export const AllureAttachmentFile: BareOrCalled<[name?: NameTemplate, options?: AttachmentFileOptions], OnCallable> =
  bareOrCalled((name, options) =>
    defineDecorator({
      name: "AllureAttachmentFile",
      positions: CALLABLE,
      entries: () => [
        {
          ...checkOptions(options, ["contentType", "global"]),
          kind: "attachment",
          from: "file",
          name: checkName(name),
        },
      ],
    }),
  );
