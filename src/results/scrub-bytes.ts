import { Buffer } from "node:buffer";
import { findRanges, MASK, maskRanges, Matcher, type Range } from "../values/matcher.js";
import type { Secrets } from "../values/secrets.js";

/** How many times longer a secret can get, with a colour code before each of its characters. */
const MAX_SPREAD = 32;

type Encode = (text: string) => Buffer;

const UTF8: Encode = (text) => Buffer.from(text);
const UTF16_LE: Encode = (text) => Buffer.from(text, "utf16le");
const UTF16_BE: Encode = (text) => UTF16_LE(text).swap16();

const detectEncoding = (start: Uint8Array): Encode => {
  if ((start[0] === 0xff && start[1] === 0xfe) || (start[0] && start[1] === 0)) return UTF16_LE;
  return (start[0] === 0xfe && start[1] === 0xff) || (start[0] === 0 && start[1]) ? UTF16_BE : UTF8;
};

/** Bytes are searched as Latin-1 text, which maps them one to one, so that all else in them stays as it is. */
const createByteMatcher = (secrets: Secrets, encode: Encode): Matcher => {
  const asBytes = (text: string): string => encode(text).toString("latin1");
  const matcher = new Matcher(["…", "..."].map(asBytes));
  for (const { needles } of secrets.matchers) {
    for (const needle of needles) {
      matcher.add(asBytes(needle));
      if (encode === UTF8) matcher.add(needle);
    }
  }
  return matcher;
};

/** Scrubs a text that comes as chunks of bytes, holding back only as much as the longest secret needs. */
export interface ByteScrubber {
  /** @returns What can be given out by now. */
  push(chunk: Uint8Array): Buffer;
  /** @returns The rest. */
  end(): Buffer;
}

/** Its methods throw if the secrets are not trusted. */
export const createByteScrubber = (secrets: Secrets): ByteScrubber => {
  let matcher: Matcher | undefined;
  let mask = MASK;
  let held = "";
  // How much of `held` lies under a mask that was already given out.
  let covered = 0;

  const release = (keep: number): Buffer => {
    const cut = Math.max(0, held.length - keep);
    if (!matcher || cut === 0) return Buffer.alloc(0);
    const known: Range[] = covered > 0 ? [[0, covered]] : [];
    const ranges = findRanges([matcher], held, known).filter(([at]) => at < cut);
    const end = Math.max(cut, ranges.at(-1)?.[1] ?? 0);
    const text = maskRanges(held.slice(0, end), ranges, mask).slice(covered > 0 ? mask.length : 0);
    [held, covered] = [held.slice(cut), end - cut];
    return Buffer.from(text, "latin1");
  };

  const push = (chunk: Uint8Array): Buffer => {
    if (!matcher) {
      const encode = detectEncoding(chunk);
      [matcher, mask] = [createByteMatcher(secrets, encode), encode(MASK).toString("latin1")];
    }
    held += Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length).toString("latin1");
    return release(matcher.longest * MAX_SPREAD);
  };
  return { push, end: () => release(0) };
};

/** The same, for chunks that are at hand. */
export function* scrubBytes(chunks: Iterable<Uint8Array>, secrets: Secrets): Generator<Buffer> {
  const scrubber = createByteScrubber(secrets);
  for (const chunk of chunks) yield scrubber.push(chunk);
  yield scrubber.end();
}
