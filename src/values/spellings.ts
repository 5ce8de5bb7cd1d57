// The ways in which a secret shows up in other texts.
// oxlint-disable no-control-regex
import { platform } from "../platform/current.js";

const jsonEscaped = (text: string): string => JSON.stringify(text).slice(1, -1);

const hex = (char: string, length: number): string => char.charCodeAt(0).toString(16).padStart(length, "0");

const IN_TEXT = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

/** A browser escapes a text and an attribute in its own ways, and each template engine has its own for quotes. */
const MARKUP_ESCAPES: Record<string, string>[] = [
  IN_TEXT,
  { "&": "&amp;", '"': "&quot;" },
  ...["'", "&#39;", "&#039;", "&#x27;", "&apos;"].map((apostrophe) => ({ ...IN_TEXT, '"': "&quot;", "'": apostrophe })),
  { ...IN_TEXT, '"': "&#34;", "'": "&#39;" },
];

const escaping =
  (special: RegExp) =>
  (text: string): string =>
    text.replace(special, (char) => (char === "'" ? "\\'" : jsonEscaped(char)));

/** JSON, Vitest's messages, other assertion libraries' messages, and diffs. */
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

/** As `util.inspect` has it. That escapes a quote only in a text which has all three kinds. */
const inspectedSpellings = (text: string): string[] => {
  const escaped = text
    .replace(/[\\\b\t\n\f\r]/g, jsonEscaped)
    .replace(/[\0-\x1f\x7f-\x9f]/g, (char) => `\\x${hex(char, 2).toUpperCase()}`)
    .replace(/\p{Surrogate}/gu, (char) => `\\u${hex(char, 4)}`);
  return [escaped, escaped.replaceAll("'", "\\'")];
};

/** What the URL standard encodes in a password, in a query, in a fragment and in a form. */
const PERCENT_ENCODED = [/[^!$-.\w~]/gu, /[^!$-&(-;=?-~]/gu, /[^!#-;=?-_a-~]/gu, /[^\w*. -]/gu];

/** The same for a path, where parsers differ on `^` and `|`. */
const ENCODED_IN_PATH = [/[^!$-;=@-_a-z|~]/gu, /[^!$-;=@-\]_a-z|~]/gu, /[^!$-;=@-\]_a-z~]/gu];

const percentEncoded = (char: string): string =>
  char.charCodeAt(0) < 0x80 ? `%${hex(char, 2).toUpperCase()}` : encodeURIComponent(char);

const urlSpellings = (text: string): string[] => {
  // A lone surrogate cannot be encoded. Encoders replace it.
  const encodable = text.replace(/\p{Surrogate}/gu, "\uFFFD");
  const inParts = PERCENT_ENCODED.map((set) => encodable.replace(set, percentEncoded).replaceAll(" ", "+"));
  const inPaths = ENCODED_IN_PATH.map((set) => encodable.replaceAll("\\", "/").replace(set, percentEncoded));
  // A browser encodes the apostrophe that these leave, and an address can be the parameter of another.
  const byScripts = [encodeURIComponent(encodable), encodeURI(encodable)].flatMap((each) => [
    each,
    each.replaceAll("'", "%27"),
    encodeURIComponent(each),
  ]);
  return [...byScripts, ...inParts, ...inPaths];
};

/** A pattern that matches the text: as it was built, and as it is printed. */
const patternSpellings = (text: string): string[] =>
  [/[$()*+.?[\\\]^{|}]/g, /[$()*+./?[\\\]^{|}]/g].flatMap((special) => {
    const pattern = text.replace(special, "\\$&");
    return [pattern, jsonEscaped(pattern)];
  });

/** A page's text has single spaces. YAML, in which Playwright describes a page, doubles an apostrophe, as SQL does. */
const pageSpellings = (text: string): string[] => {
  const shown = text.replace(/\s+/g, " ").trim();
  return [shown, jsonEscaped(shown)].flatMap((each) => [each, each.replaceAll("'", "''")]);
};

/** Base64 works in threes, so there is a spelling for each offset. Each has the digits that no neighbour changes. */
const base64Spellings = (bytes: Uint8Array): string[] =>
  [0, 1, 2].flatMap((offset) => {
    const all = platform.decode(platform.concat([new Uint8Array(offset), bytes]), "base64");
    const own = all.slice(Math.ceil((offset * 4) / 3), Math.floor(((offset + bytes.length) * 4) / 3));
    const urlSafe = own.replaceAll("+", "-").replaceAll("/", "_");
    return [own, urlSafe, encodeURIComponent(own), own.replaceAll("/", "\\/")];
  });

/** A text as it shows up in JSON, URLs, patterns, markup, base64 and the output of assertion libraries. */
export const spellingsOf = (text: string): string[] => {
  if (/^[\w-]*$/.test(text)) return [text, ...base64Spellings(platform.encode(text))];
  // `btoa` takes a text as Latin-1, and a token's payload is JSON.
  const encoded = [platform.encode(text), platform.encode(text, "latin1"), platform.encode(jsonEscaped(text))];
  return [
    ...escapedSpellings(text),
    jsonEscaped(text).replace(/[^ -~]/g, (char) => `\\u${hex(char, 4)}`),
    ...inspectedSpellings(text),
    ...urlSpellings(text),
    ...patternSpellings(text),
    ...pageSpellings(text),
    ...MARKUP_ESCAPES.map((entities) => text.replace(/[&<>"']/g, (char) => entities[char] ?? char)),
    ...encoded.flatMap(base64Spellings),
  ];
};
