import { Buffer } from "node:buffer";
import { createCipheriv, createDecipheriv, randomBytes, randomUUID } from "node:crypto";
import { closeSync, existsSync, openSync, statSync, unlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { NamedFile, SealedContent } from "../contract.js";
import { CHUNK, onRealDisk, readChunks, readWhole, realCwd, withFile, writeAll } from "./disk.js";

const CIPHER = "aes-256-ctr";

/** Taken now, as a test may point the variables that it comes from at a folder that it then removes. */
const temporaryFolder: string | undefined = tmpdir?.();

/** A new path in the system's temporary folder. */
export const temporaryPath = (): string => join(temporaryFolder, `allure-attributes-${randomUUID()}`);

/** Copies a file into one that has no name, under a key that is only in memory. A killed run leaves nothing of it. */
const seal = (path: string): SealedContent => {
  const [key, vector, temporary] = [randomBytes(32), randomBytes(16), temporaryPath()];
  const descriptor = openSync(temporary, "wx+", 0o600);
  try {
    unlinkSync(temporary);
    const cipher = createCipheriv(CIPHER, key, vector);
    withFile(path, "r", (source) => {
      for (const chunk of readChunks(source)) writeAll(descriptor, cipher.update(chunk));
    });
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
  return {
    *chunks() {
      try {
        const decipher = createDecipheriv(CIPHER, key, vector);
        for (const chunk of readChunks(descriptor)) yield decipher.update(chunk);
      } finally {
        closeSync(descriptor);
      }
    },
  };
};

const toPath = (location: unknown): string => {
  const isUrl = typeof location === "string" ? location.startsWith("file:") : Object(location).protocol === "file:";
  if (isUrl) return fileURLToPath(String(location));
  if (typeof location === "string") return resolve(realCwd(), location);
  throw new TypeError(`a path or a file URL was expected, and the value is of type ${typeof location}`);
};

const readStart = (path: string): Buffer => {
  // A pipe could block for ever.
  if (!statSync(path).isFile()) throw new Error(`${path} is not a file`);
  return withFile(path, "r", (descriptor) => {
    const [start = Buffer.alloc(0)] = readChunks(descriptor, 4096);
    return start;
  });
};

/** A file on the real disk or, failing that, in the file system that the test has mocked. */
export const fileAt = (location: unknown): NamedFile => {
  const path = toPath(location);
  const name = basename(path);
  if (!onRealDisk(() => existsSync(path))) {
    const read = (): Buffer => readWhole(path);
    return { name, readStart: () => readStart(path), read, hold: read, locate: () => undefined };
  }
  return {
    name,
    readStart: () => onRealDisk(() => readStart(path)),
    read: () => onRealDisk(() => readWhole(path)),
    hold: () => onRealDisk(() => (statSync(path).size <= CHUNK ? readWhole(path) : seal(path))),
    locate: () => path,
  };
};
