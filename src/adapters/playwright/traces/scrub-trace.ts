import { Buffer } from "node:buffer";
import { createHash, randomUUID } from "node:crypto";
import { createReadStream, createWriteStream } from "node:fs";
import { mkdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createByteScrubber } from "../../../results/scrub-bytes.js";
import { createScrub, type Scrub, type Secrets } from "../../../values/secrets.js";
import { EventScrubber } from "./events.js";
import { readZip, writeZip, type ZipEntry } from "./zip.js";

const EVENTS = /^[^/]*\.(trace|network)$/;

/** Call stacks, which hold only paths and ids, and pixels and glyphs, which a mask would only damage. */
const STACKS = /^[^/]*\.stacks$/;
const MEDIA = /\.(jpe?g|png|webp|gif|avif|webm|mp4|woff2?)$/;

/** The form of these entries' first bytes, as a server can send a text under any content type. */
// oxlint-disable-next-line no-control-regex
const MEDIA_START = /^(\xff\xd8\xff|\x89PNG|RIFF|GIF8|wOF[F2]|\x1aE\xdf\xa3|\0\0..ftyp)/s;

/** The frames of the film strip, which are most of a trace's entries. */
const SCREENCAST = /(^screencast\/|\/page@[^/]*)[^/]*\.jpeg$/;

/** An attachment is named by its hash alone. */
const ATTACHMENT = /\/[\da-f]{40}$/;

const NEWLINE = 0x0a;

/** Whole lines, as many at a time as a chunk completes. */
async function* readLines(entry: ZipEntry): AsyncGenerator<string[]> {
  let rest: Uint8Array[] = [];
  for await (const chunk of entry.read()) {
    const end = chunk.lastIndexOf(NEWLINE);
    if (end >= 0) {
      yield Buffer.concat([...rest, chunk.subarray(0, end)])
        .toString()
        .split("\n");
      rest = [];
    }
    rest.push(chunk.subarray(end + 1));
  }
  const last = Buffer.concat(rest).toString();
  if (last) yield [last];
}

async function* scrubEvents(entry: ZipEntry, events: EventScrubber): AsyncGenerator<Uint8Array> {
  for await (const lines of readLines(entry)) {
    yield Buffer.from(lines.map((line) => `${events.scrubLine(line)}\n`).join(""));
  }
}

const hasSecretEvent = async (entries: readonly ZipEntry[], scrub: Scrub): Promise<boolean> => {
  const events = new EventScrubber(scrub);
  for (const entry of entries) {
    for await (const lines of readLines(entry)) {
      for (const line of lines) events.scrubLine(line);
      if (events.hasChanged) return true;
    }
  }
  return false;
};

async function* scrubResource(entry: ZipEntry, secrets: Secrets): AsyncGenerator<Uint8Array> {
  const scrubber = createByteScrubber(secrets);
  for await (const chunk of entry.read()) yield scrubber.push(chunk);
  yield scrubber.end();
}

/** An entry that held a secret. */
interface Scrubbed {
  /** The hashes of its content before and after. */
  hashes: [string, string];
  read(): AsyncIterable<Uint8Array>;
}

const hashOf = async (chunks: AsyncIterable<Uint8Array>): Promise<string> => {
  const hash = createHash("sha1");
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest("hex");
};

/** Undefined if the resource holds no secret. */
const scanBytes = async (entry: ZipEntry, secrets: Secrets): Promise<Scrubbed | undefined> => {
  const [before, after] = [createHash("sha1"), createHash("sha1")];
  const scrubber = createByteScrubber(secrets);
  let start: string | undefined;
  for await (const chunk of entry.read()) {
    start ??= Buffer.from(chunk.subarray(0, 8)).toString("latin1");
    if (MEDIA_START.test(start)) return undefined;
    before.update(chunk);
    after.update(scrubber.push(chunk));
  }
  after.update(scrubber.end());
  const hashes: [string, string] = [before.digest("hex"), after.digest("hex")];
  return hashes[0] === hashes[1] ? undefined : { hashes, read: () => scrubResource(entry, secrets) };
};

/** A trace has a copy of each attachment, and a test can attach a trace of its own. */
const scanInnerTrace = async (entry: ZipEntry, secrets: Secrets, folder: string): Promise<Scrubbed | undefined> => {
  for await (const chunk of entry.read()) {
    if (!isZip(chunk)) return undefined;
    break;
  }
  await mkdir(folder, { recursive: true });
  const from = join(folder, randomUUID());
  const to = `${from}.scrubbed`;
  await pipeline(entry.read(), createWriteStream(from));
  const isReadable = await readZip(from, async () => true).catch(() => false);
  if (!isReadable || !(await scrubTrace(from, to, secrets))) return undefined;
  const read = (): AsyncIterable<Uint8Array> => createReadStream(to);
  return { hashes: [await hashOf(entry.read()), await hashOf(read())], read };
};

/** Whether content starts as a zip does. */
export const isZip = (start: Uint8Array): boolean =>
  Buffer.from(start.subarray(0, 4)).toString("latin1") === "PK\x03\x04";

const rewrite = async (entries: ZipEntry[], to: string, secrets: Secrets, scratch: string): Promise<boolean> => {
  const scrub = createScrub(secrets);
  const lists = entries.filter(({ name }) => EVENTS.test(name));
  if (!scrub || lists.length === 0) return false;
  const scrubbed = new Map<ZipEntry, Scrubbed>();
  for (const entry of entries) {
    if (EVENTS.test(entry.name) || STACKS.test(entry.name) || SCREENCAST.test(entry.name)) continue;
    const inner = ATTACHMENT.test(entry.name) ? await scanInnerTrace(entry, secrets, scratch) : undefined;
    const found = inner ?? (await scanBytes(entry, secrets));
    if (found) scrubbed.set(entry, found);
  }
  if (scrubbed.size === 0 && !(await hasSecretEvent(lists, scrub))) return false;

  // A resource is named by a hash of its content, from which a short secret could be guessed.
  const events = new EventScrubber(scrub, new Map([...scrubbed.values()].map(({ hashes }) => hashes)));
  const rewritten = entries.map((entry): ZipEntry => {
    const { hashes, read } = scrubbed.get(entry) ?? {};
    if (hashes && read) return { name: entry.name.replace(...hashes), read };
    if (EVENTS.test(entry.name)) return { name: entry.name, read: () => scrubEvents(entry, events) };
    return { ...entry, compress: !MEDIA.test(entry.name) };
  });
  // Two resources that differed only in a secret are one now.
  await writeZip(to, [...new Map(rewritten.map((entry) => [entry.name, entry])).values()]);
  return true;
};

/**
 * Writes a Playwright trace without its secrets to another path, in bounded memory.
 * @returns False, and writes nothing, if the zip holds no secret or is no trace. Throws if it cannot be read.
 */
export const scrubTrace = async (from: string, to: string, secrets: Secrets): Promise<boolean> => {
  if (secrets.isEmpty) return false;
  const scratch = `${to}.parts`;
  try {
    return await readZip(from, (entries) => rewrite(entries, to, secrets, scratch));
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
};
