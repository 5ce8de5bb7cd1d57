import { inspect } from "node:util";
import { shared } from "../shared.js";
import { findRanges, MASK, maskRanges, Matcher, MIN_SECRET_LENGTH } from "./matcher.js";

const jsonEscaped = (text: string): string => JSON.stringify(text).slice(1, -1);

const HTML_ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

const escaping =
  (special: RegExp) =>
  (text: string): string =>
    text.replace(special, (char) => (char === "'" ? "\\'" : jsonEscaped(char)));

/** JSON, Vitest's messages, other assertion libraries' messages, and diffs. */
// oxlint-disable-next-line no-control-regex
const ESCAPES = [jsonEscaped, ...[/['\0-\x1f]/g, /['\\\0-\x1f]/g, /["\\]/g].map(escaping)];

/** A value is escaped again for each text that quotes it: a request's body, a message about that, a log of that. */
const MAX_ESCAPE_LAYERS = 3;

const escapedSpellings = (text: string): Set<string> => {
  const spellings = new Set([text]);
  for (let layer = 0; layer < MAX_ESCAPE_LAYERS; layer++) {
    for (const each of Array.from(spellings)) for (const escape of ESCAPES) spellings.add(escape(each));
  }
  return spellings;
};

/** The ways in which a text shows up in JSON, URLs, markup and the output of assertion libraries. */
const spellingsOf = (text: string): string[] => {
  if (/^[\w-]*$/.test(text)) return [text];
  // A lone surrogate cannot be URL-encoded; the round trip through UTF-8 replaces it as encoders do.
  const encodable = Buffer.from(text).toString();
  const url = new URL("http://host");
  url.password = encodable;
  url.search = encodable;
  return [
    ...escapedSpellings(text),
    jsonEscaped(text).replace(/[^ -~]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`),
    inspect(text, { breakLength: Infinity, maxStringLength: null }).slice(1, -1),
    encodeURIComponent(encodable),
    encodeURI(encodable),
    new URLSearchParams([["", encodable]]).toString().slice(1),
    url.password,
    url.search.slice(1),
    text.replace(/[&<>"']/g, (char) => HTML_ENTITIES[char] ?? char),
  ];
};

/** The secrets of a test or a suite. Those of the enclosing suites hold too. */
export class Secrets {
  private matcher?: Matcher;
  /** The secrets as they were given. */
  readonly texts = new Set<string>();

  constructor(private readonly parent?: Secrets) {}

  /** @returns Whether the text is new here, and long enough to be scrubbed. */
  add(text: string): boolean {
    if (text.length < MIN_SECRET_LENGTH || this.texts.has(text) || MASK.includes(text)) return false;
    this.texts.add(text);
    const matcher = (this.matcher ??= new Matcher());
    // A diff prints each line of a text behind its own margin.
    const lines = /[\r\n]/.test(text) ? text.split(/[\r\n]+/).map((line) => line.trim()) : [];
    for (const part of [text, ...lines]) {
      if (part.length >= MIN_SECRET_LENGTH) for (const spelling of spellingsOf(part)) matcher.add(spelling);
    }
    return true;
  }

  /** Empty when there is nothing to scrub. */
  get matchers(): Matcher[] {
    const inherited = this.parent?.matchers ?? [];
    return this.matcher ? [...inherited, this.matcher] : inherited;
  }
}

/** Those that were marked where no test or suite was being recorded. They hold for all that is recorded afterwards. */
export const unscopedSecrets = shared("unscoped secrets", () => new Secrets());

export type Scrub = (text: string) => string;

/** A function that replaces the secrets in a text, or undefined when there are none. */
export const createScrub = (secrets: Secrets): Scrub | undefined => {
  const { matchers } = secrets;
  return matchers.length > 0 ? (text) => maskRanges(text, findRanges(matchers, text)) : undefined;
};

/** The values that these environment variables have now. */
export const secretsFromEnvironment = (names: readonly string[]): Secrets => {
  const secrets = new Secrets();
  for (const name of names) secrets.add(process.env[name] ?? "");
  return secrets;
};
