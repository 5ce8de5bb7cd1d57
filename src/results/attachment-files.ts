import { closeSync, copyFileSync, fstatSync, mkdtempSync, openSync, readFileSync, readSync } from "node:fs";
import { rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Writer } from "allure-js-commons/sdk/reporter";
import { scrubBytes } from "../values/scrub-bytes.js";
import type { Secrets } from "../values/secrets.js";

/** The size of a read, and the size up to which a file is held in memory. */
const CHUNK = 1024 * 1024;

/**
 * A text attachment that waits for the end of its test, as a secret in it may be revealed as one only later.
 * A large one waits in a private folder, never in the results.
 */
export type HeldText = { source: string } & ({ bytes: Buffer } | { folder: string });

function* readChunks(path: string, size = CHUNK): Generator<Buffer> {
  const descriptor = openSync(path, "r");
  try {
    const buffer = Buffer.allocUnsafe(Math.min(size, fstatSync(descriptor).size || size));
    for (let length; (length = readSync(descriptor, buffer)) > 0;) yield buffer.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

function* splitChunks(bytes: Buffer): Generator<Buffer> {
  for (let at = 0; at < bytes.length; at += CHUNK) yield bytes.subarray(at, at + CHUNK);
}

/** The first bytes of a file. Throws unless it is a regular file that can be read: a pipe could block for ever. */
export const readStart = (path: string): Buffer => {
  if (!statSync(path).isFile()) throw new Error(`${path} is not a file`);
  const [start = Buffer.alloc(0)] = readChunks(path, 4096);
  return start;
};

/** Takes a text file as it is now. */
export const holdFile = (source: string, path: string): HeldText => {
  if (statSync(path).size <= CHUNK) return { source, bytes: readFileSync(path) };
  const folder = mkdtempSync(join(tmpdir(), "allure-attributes-"));
  try {
    copyFileSync(path, join(folder, "held"));
  } catch (error) {
    rmSync(folder, { recursive: true, force: true });
    throw error;
  }
  return { source, folder };
};

const scrubFile = (from: string, to: string, secrets: Secrets): void => {
  const descriptor = openSync(to, "w");
  try {
    for (const chunk of scrubBytes(readChunks(from), secrets)) writeFileSync(descriptor, chunk);
  } finally {
    closeSync(descriptor);
  }
};

/** Writes a held text without its secrets. */
export const writeHeld = (held: HeldText, secrets: Secrets, writer: Writer): void => {
  const hasSecrets = secrets.matchers.length > 0;
  if ("bytes" in held) {
    const bytes = hasSecrets ? Buffer.concat([...scrubBytes(splitChunks(held.bytes), secrets)]) : held.bytes;
    return writer.writeAttachment(held.source, bytes);
  }
  try {
    const [original, scrubbed] = [join(held.folder, "held"), join(held.folder, "scrubbed")];
    if (hasSecrets) scrubFile(original, scrubbed, secrets);
    writer.writeAttachmentFromPath(held.source, hasSecrets ? scrubbed : original);
  } finally {
    rmSync(held.folder, { recursive: true, force: true });
  }
};
