// The real disk, whatever a test has done to `fs`. The build binds each `node:` import as the package loads, and only
// those functions are used that call no other member of `fs`, where a spy could sit.
import { Buffer } from "node:buffer";
import { closeSync, fstatSync, openSync, readSync, renameSync, writeSync } from "node:fs";
import process from "node:process";

/** The size of a read. */
export const CHUNK = 1024 * 1024;

const { cwd } = process;

/** The working directory, also where a test has mocked `process.cwd`. */
export const realCwd = (): string => cwd.call(process);

/** mock-fs sits below `fs`, in Node's binding. It replaces `process.cwd` too, so no other run touches that binding. */
const findMockFs = (): { _mockedBinding?: unknown } | undefined =>
  process.cwd === cwd ? undefined : (process as { binding?(name: string): object }).binding?.("fs");

/** Runs a synchronous action with mock-fs, if a test has started it, set aside. */
export const onRealDisk = <T>(action: () => T): T => {
  const binding = findMockFs();
  const mocked = binding?._mockedBinding;
  if (!mocked) return action();
  binding._mockedBinding = undefined;
  try {
    return action();
  } finally {
    binding._mockedBinding = mocked;
  }
};

/** Opens a file for the time of an action. */
export const withFile = <T>(path: string, flags: string, action: (descriptor: number) => T): T => {
  const descriptor = openSync(path, flags);
  try {
    return action(descriptor);
  } finally {
    closeSync(descriptor);
  }
};

/** Reads an open file from its start. Each chunk is valid until the next is read. */
export function* readChunks(descriptor: number, size = CHUNK): Generator<Buffer> {
  const buffer = Buffer.allocUnsafe(Math.min(size, fstatSync(descriptor).size || size));
  for (let position = 0, length; (length = readSync(descriptor, buffer, 0, buffer.length, position)) > 0;) {
    yield buffer.subarray(0, length);
    position += length;
  }
}

/** The content of a file. */
export const readWhole = (path: string): Buffer =>
  withFile(path, "r", (descriptor) => Buffer.concat(Array.from(readChunks(descriptor), (chunk) => Buffer.from(chunk))));

/** Writes all of some content to an open file. One write can take only a part. */
export const writeAll = (descriptor: number, content: string | Uint8Array): void => {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  for (let written = 0; written < bytes.length;) written += writeSync(descriptor, bytes, written);
};

/** Makes a file, or replaces its content. */
export const writeWhole = (path: string, content: string | Uint8Array): void =>
  withFile(path, "w", (descriptor) => writeAll(descriptor, content));

/** What Windows answers while a virus scanner or an indexer has a file open. */
const HELD = /^(EPERM|EACCES|EBUSY)$/;

/** The longest pause between two tries, in milliseconds. All pauses come to about twice that. */
const LAST_PAUSE = 1024;

/** Renames a file, over any that has that name. If another program holds either, it waits for up to two seconds. */
export const renameOver = (from: string, to: string): void => {
  for (let pause = 1; ; pause *= 2) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (pause > LAST_PAUSE || !HELD.test(String((error as NodeJS.ErrnoException).code))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
};
