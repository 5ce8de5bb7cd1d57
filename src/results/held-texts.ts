import { Buffer } from "node:buffer";
import { existsSync, unlinkSync } from "node:fs";
import type { Writer } from "allure-js-commons/sdk/reporter";
import type { SealedContent } from "../platform/contract.js";
import { CHUNK, onRealDisk, withFile, writeAll } from "../platform/node/disk.js";
import { temporaryPath } from "../platform/node/files.js";
import type { HeldText } from "../runtime/scope.js";
import { LEFT_OUT, reportScrubFailure, type Secrets } from "../values/secrets.js";
import { scrubBytes } from "./scrub-bytes.js";

function* splitChunks(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += CHUNK) yield bytes.subarray(at, at + CHUNK);
}

const leftOut = (): Buffer => {
  reportScrubFailure();
  return Buffer.from(LEFT_OUT);
};

/** A text without its secrets or, if it cannot be scrubbed, a line that says so. */
export const scrubContent = (bytes: Uint8Array, secrets: Secrets): Buffer => {
  try {
    if (secrets.isEmpty) return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    return Buffer.concat([...scrubBytes(splitChunks(bytes), secrets)]);
  } catch {
    return leftOut();
  }
};

/** A writer takes large content only from a file, so it goes through one, scrubbed. */
const writeSealed = (source: string, content: SealedContent, secrets: Secrets, writer: Writer): void => {
  const path = temporaryPath();
  try {
    withFile(path, "wx", (descriptor) => {
      const chunks = secrets.isEmpty ? content.chunks() : scrubBytes(content.chunks(), secrets);
      for (const chunk of chunks) writeAll(descriptor, chunk);
    });
    writer.writeAttachmentFromPath(source, path);
  } catch (error) {
    if (Object(error).syscall) throw error;
    writer.writeAttachment(source, leftOut());
  } finally {
    if (existsSync(path)) unlinkSync(path);
  }
};

/** Writes a held text without its secrets. It throws if the disk fails. */
export const writeHeld = ({ source, content }: HeldText, secrets: Secrets, writer: Writer): void => {
  if ("chunks" in content) onRealDisk(() => writeSealed(source, content, secrets, writer));
  else writer.writeAttachment(source, scrubContent(content, secrets));
};
