// Reads and writes zip files one chunk at a time. The libraries are loaded only by a run that has a trace to scrub.
import { createWriteStream } from "node:fs";
import { createRequire } from "node:module";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { Entry, ZipFile } from "yauzl";
import { onRealDisk } from "../../../platform/node/disk.js";

/** A file in a zip. */
export interface ZipEntry {
  name: string;
  /** False for what would not get any smaller. */
  compress?: boolean;
  read(): AsyncIterable<Uint8Array>;
}

const load = (name: "yauzl" | "yazl"): unknown => onRealDisk(() => createRequire(import.meta.url)(name));

const open = (path: string): Promise<ZipFile> => {
  const yauzl = load("yauzl") as typeof import("yauzl");
  return new Promise((resolve, reject) =>
    yauzl.open(path, { autoClose: false }, (error, zip) => (error ? reject(error) : resolve(zip))),
  );
};

async function* readEntry(zip: ZipFile, entry: Entry): AsyncGenerator<Uint8Array> {
  const stream = await new Promise<Readable>((resolve, reject) =>
    zip.openReadStream(entry, (error, opened) => (error ? reject(error) : resolve(opened))),
  );
  yield* stream;
}

const list = (zip: ZipFile): Promise<ZipEntry[]> =>
  new Promise((resolve, reject) => {
    const entries: ZipEntry[] = [];
    zip.on("entry", (entry: Entry) => {
      if (!entry.fileName.endsWith("/")) entries.push({ name: entry.fileName, read: () => readEntry(zip, entry) });
    });
    zip.on("end", () => resolve(entries)).on("error", reject);
  });

/** Gives `use` the entries of a zip, which can be read until its promise settles. */
export const readZip = async <T>(path: string, use: (entries: ZipEntry[]) => Promise<T>): Promise<T> => {
  const zip = await open(path);
  try {
    return await use(await list(zip));
  } finally {
    zip.close();
  }
};

/** Writes a zip. Each entry is read only when its turn has come. */
export const writeZip = async (path: string, entries: readonly ZipEntry[]): Promise<void> => {
  const yazl = load("yazl") as typeof import("yazl");
  const zip = new yazl.ZipFile();
  const output = zip.outputStream as Readable;
  const fail = (error: Error): unknown => output.destroy(error);
  zip.on("error", fail);
  for (const entry of entries) {
    zip.addReadStreamLazy(entry.name, { compress: entry.compress ?? true }, (give) =>
      give(null, Readable.from(entry.read(), { objectMode: false }).on("error", fail)),
    );
  }
  zip.end();
  await pipeline(output, createWriteStream(path));
};
