// A trace lists its events as lines of JSON. Their texts are scrubbed once parsed, and what the viewer finds its way by
// is left alone: a secret can be `type` or `1234`, which the bytes of every trace hold.
import { Buffer } from "node:buffer";
import type { Scrub } from "../../../values/secrets.js";

/** Playwright's own words and ids, in an event and in its snapshot. */
const OWN_WORDS = new Set(
  `type class method origin group phase messageType snapshotName startedDateTime callId parentId stepId beforeSnapshot
  inputSnapshot afterSnapshot browserName playwrightVersion platform sdkLanguage _resourceType`.split(/\s+/),
);

/** Where an id of a page or a frame, or the name of another entry, can stand. */
const REFERENCE_KEY = /^_?(file|sha1|guid|pageId|frameId|pageref|frameref|apiRequestRef)$/;
const REFERENCE = /^(?:[\w-]+\/)?(?:[\w-]+@)?[\da-f]{32,40}[\w.-]*$/;

/** Where the user's data stands, in whose keys a secret can be too. */
const USER_DATA = new Set(["params", "result", "options", "args", "html"]);

const HASH = /[\da-f]{40}/;

type Json = Record<string, unknown>;

const isRecord = (value: unknown): value is Json => typeof value === "object" && value !== null;

const queryOf = (url: unknown): Json[] =>
  Array.from(new URLSearchParams(/\?[^#]*/.exec(String(url))?.[0]), ([name, value]) => ({ name, value }));

/** Scrubs the events of one trace. */
export class EventScrubber {
  /** Whether any line has changed. */
  hasChanged = false;

  /** @param hashes The new hash of each entry that is named by its content, by its old one. */
  constructor(
    private readonly scrub: Scrub,
    private readonly hashes: ReadonlyMap<string, string> = new Map(),
  ) {}

  /** The line without its secrets. One that is no JSON, as the last can be, is scrubbed as text. */
  scrubLine(line: string): string {
    let event: unknown;
    try {
      event = JSON.parse(line);
    } catch {
      return this.text(line);
    }
    const hadChanged = this.hasChanged;
    this.hasChanged = false;
    const scrubbed = isRecord(event) ? this.record(event, true, false) : this.value(event, false);
    const result = this.hasChanged ? JSON.stringify(scrubbed) : line;
    this.hasChanged ||= hadChanged;
    return result;
  }

  private note(before: string, after: string): string {
    if (after !== before) this.hasChanged = true;
    return after;
  }

  private text(text: string): string {
    return this.note(text, this.scrub(text));
  }

  private number(value: number): number | string {
    const digits = this.text(String(value));
    return digits === String(value) ? value : digits;
  }

  /** A mask in the encoded text would make it unreadable. */
  private base64(encoded: string): string {
    const text = Buffer.from(encoded, "base64").toString();
    const scrubbed = this.text(text);
    return scrubbed === text ? encoded : Buffer.from(scrubbed).toString("base64");
  }

  private reference(name: string): string {
    const renamed = name.replace(HASH, (hash) => this.hashes.get(hash) ?? hash);
    return this.note(name, renamed);
  }

  private value(value: unknown, isUserData: boolean): unknown {
    if (typeof value === "string") return this.text(value);
    if (typeof value === "number" && isUserData) return this.number(value);
    if (Array.isArray(value)) return value.map((item) => this.value(item, isUserData));
    return isRecord(value) ? this.record(value, false, isUserData) : value;
  }

  /** A node of a page is a text, a list of its tag, its attributes and its children, or an earlier node's position. */
  private node(node: unknown): unknown {
    if (!Array.isArray(node)) return this.value(node, true);
    if (typeof node[0] !== "string") return node;
    return node.map((part, index) => (index === 0 ? part : this.node(part)));
  }

  private record(record: Json, isOwn: boolean, isUserData: boolean): Json {
    // This is how a number goes to the page and comes back.
    if (isUserData && typeof record.n === "number") {
      const scrubbed = this.number(record.n);
      if (scrubbed !== record.n) return { s: scrubbed };
    }
    const scrubbed: Json = Object.create(null);
    for (const key of Object.keys(record)) {
      scrubbed[isUserData ? this.text(key) : key] = this.member(record, key, isOwn, isUserData);
    }
    // A request lists its query once more, in parts, and a secret that was not encoded can lie across two.
    if (Array.isArray(record.queryString) && scrubbed.url !== record.url) scrubbed.queryString = queryOf(scrubbed.url);
    return scrubbed;
  }

  private member(record: Json, key: string, isOwn: boolean, isUserData: boolean): unknown {
    const value = record[key];
    if (typeof value === "string") {
      if (isOwn && OWN_WORDS.has(key)) return value;
      if (REFERENCE_KEY.test(key) && REFERENCE.test(value)) return this.reference(value);
      const isEncoded = (key === "base64" && !isUserData) || (key === "body" && record.isBase64 === true);
      return isEncoded ? this.base64(value) : this.text(value);
    }
    if (!isOwn) return this.value(value, isUserData);
    // The viewer finds a source file by a hash of its path.
    if (key === "stack") return value;
    if (key === "html") return this.node(value);
    if (key === "snapshot" && isRecord(value) && !Array.isArray(value)) return this.record(value, true, false);
    return this.value(value, USER_DATA.has(key));
  }
}
