// WebDriver sends typed text key by key, and a test can type it in parts. No request then has a secret in one piece.
import { findRanges, MASK, maskRanges, type Range } from "../../../values/matcher.js";
import { isObject } from "../../../values/members.js";
import type { Secrets } from "../../../values/secrets.js";

/** A text in a parsed request, and where it starts among the others of its kind. */
interface Piece {
  owner: object;
  key: string;
  kind: Kind;
  text: string;
  start: number;
}

/** Keys go down and up in two sequences. Other lists of characters, as a script may take them, are a third. */
type Kind = "down" | "up" | "list";

/** WebDriver's codes for Shift, Enter and the like, which type nothing. The space bar has one too. */
const toTyped = (text: string): string => text.replaceAll("\uE00D", " ").replace(/[\uE000-\uE05D]/g, "");

const kindOf = (owner: object, key: string): Kind | undefined => {
  if (Array.isArray(owner)) return "list";
  const { type } = owner as { type?: unknown };
  if (key === "value" && (type === "keyDown" || type === "keyUp")) return type === "keyDown" ? "down" : "up";
  return key === "text" ? "down" : undefined;
};

/** All that a test has typed, in its order. */
export class TypedText {
  private readonly sequences: Record<Kind, string> = { down: "", up: "", list: "" };

  /**
   * Notes what a request types.
   * @returns What gives the request without secrets, once those are known. Undefined if it types nothing.
   */
  add(request: string, secrets: Secrets): (() => string) | undefined {
    let body: unknown;
    try {
      body = JSON.parse(request);
    } catch {
      return undefined;
    }
    const pieces = this.collect(body);
    if (pieces.length === 0) return undefined;
    return () => (this.mask(pieces, secrets) ? JSON.stringify(body, null, 2) : request);
  }

  private collect(body: unknown): Piece[] {
    if (!isObject(body)) return [];
    return Object.entries(body).flatMap(([key, value]): Piece[] => {
      if (typeof value !== "string") return this.collect(value);
      const kind = kindOf(body, key);
      // A script's other arguments are whole texts, which the usual scrubbing sees to.
      if (!kind || (kind === "list" && [...value].length > 2)) return [];
      const [text, start] = [toTyped(value), this.sequences[kind].length];
      this.sequences[kind] += text;
      return text ? [{ owner: body, key, kind, text, start }] : [];
    });
  }

  /** @returns Whether anything was masked. */
  private mask(pieces: Piece[], secrets: Secrets): boolean {
    const found: Partial<Record<Kind, Range[]>> = {};
    let isMasked = false;
    for (const { owner, key, kind, text, start } of pieces) {
      const ranges = (found[kind] ??= this.find(kind, secrets))
        .map(([from, to]): Range => [Math.max(from - start, 0), Math.min(to - start, text.length)])
        .filter(([from, to]) => from < to);
      if (ranges.length === 0) continue;
      Reflect.set(owner, key, maskRanges(text, ranges, MASK));
      isMasked = true;
    }
    return isMasked;
  }

  private find(kind: Kind, secrets: Secrets): Range[] {
    const sequence = this.sequences[kind];
    try {
      return findRanges(secrets.matchers, sequence);
    } catch {
      // Not all secrets are known, so any key may be part of one.
      return [[0, sequence.length]];
    }
  }
}
