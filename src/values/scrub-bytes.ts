import { findRanges, MASK, maskRanges, Matcher, type Range } from "./matcher.js";
import type { Secrets } from "./secrets.js";

type Encode = (text: string) => Buffer;

const UTF8: Encode = (text) => Buffer.from(text);
const UTF16_LE: Encode = (text) => Buffer.from(text, "utf16le");
const UTF16_BE: Encode = (text) => UTF16_LE(text).swap16();

const detectEncoding = (start: Buffer): Encode => {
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
export function* scrubBytes(chunks: Iterable<Buffer>, secrets: Secrets): Generator<Buffer> {
  let matcher: Matcher | undefined;
  let mask = MASK;
  let held = "";
  // How much of `held` lies under a mask that was already given out.
  let covered = 0;

  const release = (matchers: Matcher[], keep: number): Buffer => {
    const cut = Math.max(0, held.length - keep);
    const ranges = findRanges(matchers, held, covered > 0 ? [[0, covered] as Range] : []).filter(([at]) => at < cut);
    if (cut === 0) return Buffer.alloc(0);
    const end = Math.max(cut, ranges.at(-1)?.[1] ?? 0);
    const text = maskRanges(held.slice(0, end), ranges, mask).slice(covered > 0 ? mask.length : 0);
    [held, covered] = [held.slice(cut), end - cut];
    return Buffer.from(text, "latin1");
  };

  for (const chunk of chunks) {
    if (!matcher) {
      const encode = detectEncoding(chunk);
      [matcher, mask] = [createByteMatcher(secrets, encode), encode(MASK).toString("latin1")];
    }
    held += chunk.toString("latin1");
    yield release([matcher], matcher.longest + "...".length * 2);
  }
  if (matcher) yield release([matcher], 0);
}
