/** What stands in the place of a secret. */
export const MASK = "******";

/** Shorter secrets are not looked for in free text, where they would match all over. */
export const MIN_SECRET_LENGTH = 4;

export type Range = [start: number, end: number];

/** Up to this many needles, `indexOf` for each is faster than one pass in JavaScript. */
const FEW_NEEDLES = 24;

/** Takes one more character into a hash of 16 bits, which so depends on the last four alone. */
const roll = (hash: number, code: number): number => ((hash << 4) ^ code) & 0xffff;

const mergeRanges = (ranges: Range[]): Range[] => {
  const merged: Range[] = [];
  for (const range of ranges.sort((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && range[0] < last[1]) last[1] = Math.max(last[1], range[1]);
    else merged.push(range);
  }
  return merged;
};

/** Finds a set of texts in other texts, also where they overlap or were cut short. */
export class Matcher {
  readonly needles = new Set<string>();
  longest = 0;
  private readonly byStart = new Map<string, { lengths: Set<number>; needles: string[] }>();
  /** Marks the hash of each needle's start, so that one pass can skip nearly all places. Made when it is first needed. */
  private startHashes: Uint8Array | undefined;

  /** @param ellipses The marks that a text which was cut short ends with. */
  constructor(private readonly ellipses: readonly string[] = ["…", "..."]) {}

  add(needle: string): void {
    if (needle.length < MIN_SECRET_LENGTH || this.needles.has(needle)) return;
    this.needles.add(needle);
    this.longest = Math.max(this.longest, needle.length);
    const start = needle.slice(0, MIN_SECRET_LENGTH);
    let group = this.byStart.get(start);
    if (!group) this.byStart.set(start, (group = { lengths: new Set(), needles: [] }));
    group.lengths.add(needle.length);
    group.needles.push(needle);
    if (this.startHashes) this.markStart(start);
  }

  /** Adds the places of the needles in `text` to `ranges`. */
  collect(text: string, ranges: Range[]): void {
    if (this.needles.size === 0 || text.length < MIN_SECRET_LENGTH) return;
    if (this.needles.size <= FEW_NEEDLES) this.collectEach(text, ranges);
    else this.collectAll(text, ranges);
    for (const mark of this.ellipses) {
      for (let end = text.indexOf(mark); end >= 0; end = text.indexOf(mark, end + 1))
        this.collectCut(text, end, ranges);
    }
  }

  private collectEach(text: string, ranges: Range[]): void {
    for (const needle of this.needles) {
      for (let at = text.indexOf(needle); at >= 0; at = text.indexOf(needle, at + 1)) {
        ranges.push([at, at + needle.length]);
      }
    }
  }

  private markStart(start: string): void {
    let hash = 0;
    for (let at = 0; at < start.length; at++) hash = roll(hash, start.charCodeAt(at));
    this.startHashes![hash] = 1;
  }

  private collectAll(text: string, ranges: Range[]): void {
    if (!this.startHashes) {
      this.startHashes = new Uint8Array(0x10000);
      for (const start of this.byStart.keys()) this.markStart(start);
    }
    const { startHashes } = this;
    for (let last = 0, hash = 0; last < text.length; last++) {
      hash = roll(hash, text.charCodeAt(last));
      const at = last + 1 - MIN_SECRET_LENGTH;
      if (at < 0 || startHashes[hash] === 0) continue;
      for (const length of this.byStart.get(text.slice(at, at + MIN_SECRET_LENGTH))?.lengths ?? []) {
        if (at + length <= text.length && this.needles.has(text.slice(at, at + length))) ranges.push([at, at + length]);
      }
    }
  }

  /** Assertion libraries shorten long values, and so do we, which leaves the start of a secret before an ellipsis. */
  private collectCut(text: string, end: number, ranges: Range[]): void {
    for (let at = Math.max(0, end - this.longest); at + MIN_SECRET_LENGTH <= end; at++) {
      const candidates = this.byStart.get(text.slice(at, at + MIN_SECRET_LENGTH))?.needles;
      const head = candidates && text.slice(at, end);
      if (head && candidates.some((needle) => needle.startsWith(head))) {
        ranges.push([at, end]);
        return;
      }
    }
  }
}

/**
 * What can stand inside a secret without hiding it from a reader: a colour code, raw, in UTF-16 or escaped, and the
 * line break of wrapped base64.
 */
const FILLER =
  // oxlint-disable-next-line no-control-regex
  /\x1b\0?\[\0?(?:[\d;:?]\0?)*[a-z]\0?|\\{1,8}(?:u001b|x1b)\[[\d;:?]*[a-z]|\r?\n(?<=(?:^[\w+/]{1,60}|[\w+/]{60})\r?\n)/gi;

/** Finds what only shows once the fillers are taken out, and gives its places in the text as it is. */
const collectAcrossFillers = (matchers: readonly Matcher[], text: string, ranges: Range[]): void => {
  const gaps: { at: number; removed: number }[] = [];
  let removed = 0;
  const joined = text.replace(FILLER, (filler: string, offset: number) => {
    gaps.push({ at: offset - removed, removed: (removed += filler.length) });
    return "";
  });
  if (gaps.length === 0) return;
  const found: Range[] = [];
  for (const matcher of matchers) matcher.collect(joined, found);
  let passed = 0;
  const inText = (index: number): number => {
    while (passed < gaps.length && gaps[passed]!.at <= index) passed++;
    return index + (gaps[passed - 1]?.removed ?? 0);
  };
  for (const [start, end] of mergeRanges(found)) ranges.push([inText(start), inText(end - 1) + 1]);
};

/** The places where any of the matchers finds something, in order and without overlaps. */
export const findRanges = (matchers: readonly Matcher[], text: string, known: Range[] = []): Range[] => {
  for (const matcher of matchers) matcher.collect(text, known);
  collectAcrossFillers(matchers, text, known);
  return known.length > 1 ? mergeRanges(known) : known;
};

/** Replaces each range with the mask. */
export const maskRanges = (text: string, ranges: readonly Range[], mask = MASK): string => {
  let masked = "";
  let position = 0;
  for (const [start, end] of ranges) {
    masked += text.slice(position, start) + mask;
    position = end;
  }
  return masked + text.slice(position);
};

/** Whether `text` could be `masked` before its secrets were replaced. */
export const matchesMasked = (masked: string, text: string): boolean => {
  const [first = "", ...rest] = masked.split(MASK);
  const last = rest.pop();
  if (last === undefined) return masked === text;
  if (!text.startsWith(first)) return false;
  let position = first.length;
  for (const part of rest) {
    position = text.indexOf(part, position);
    if (position < 0) return false;
    position += part.length;
  }
  return text.length - last.length >= position && text.endsWith(last);
};
