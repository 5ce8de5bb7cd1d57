import { formatValue } from "../values/format.js";
import type { Warn } from "../platform/warnings.js";

const editDistance = (a: string, b: string): number => {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + +(a[i] !== b[j])));
    row = next;
  }
  return row[b.length]!;
};

const normalize = (key: string): string => key.toLowerCase().replace(/[\s_-]/g, "");

const nearest = (key: string, known: readonly string[]): string | undefined => {
  const distance = (other: string): number => editDistance(normalize(key).slice(0, 50), normalize(other));
  return known.toSorted((a, b) => distance(a) - distance(b))[0];
};

/** A value from a file or from options, which knows its place so that errors can name it. */
export class Field {
  constructor(
    readonly value: unknown,
    private readonly subject: string,
    private readonly warn: Warn,
    private readonly path = "",
  ) {}

  fail(expected: string): never {
    const found = typeof this.value === "string" ? JSON.stringify(this.value) : formatValue(this.value);
    const what = this.path ? `"${this.path}"` : "the content";
    throw new Error(`${this.subject}: ${what} must be ${expected}, and is ${found.slice(0, 100)}.`);
  }

  /** The member of this name, as a field. */
  child(key: string, value: unknown): Field {
    return new Field(value, this.subject, this.warn, this.path ? `${this.path}.${key}` : key);
  }

  string(): string {
    return typeof this.value === "string" ? this.value : this.fail("a text");
  }

  /** A text, or a number or a truth value as text. */
  scalar(): string {
    return ["string", "number", "boolean"].includes(typeof this.value) ? String(this.value) : this.fail("a text");
  }

  boolean(): boolean {
    return typeof this.value === "boolean" ? this.value : this.fail("true or false");
  }

  list(): Field[] {
    if (!Array.isArray(this.value)) this.fail("a list");
    return this.value.map((item, index) => new Field(item, this.subject, this.warn, `${this.path}[${index}]`));
  }

  /** The members of an object. Those that are null or undefined count as not set. */
  entries(): [string, Field][] {
    if (typeof this.value !== "object" || this.value === null || Array.isArray(this.value)) this.fail("an object");
    return Object.entries(this.value).flatMap(([key, value]) =>
      value === null || value === undefined ? [] : [[key, this.child(key, value)]],
    );
  }

  /** The known members of an object, in any letter case. An unknown one gets a warning, unless `others` are allowed. */
  record<Key extends string>(known: readonly Key[], others: "warn" | "allow" = "warn"): Partial<Record<Key, Field>> {
    const fields: Partial<Record<Key, Field>> = {};
    for (const [key, field] of this.entries()) {
      const match = known.find((each) => each === key) ?? known.find((each) => normalize(each) === normalize(key));
      if (match && fields[match]) throw new Error(`${this.subject}: "${field.path}" is set twice. Keep one.`);
      if (match) fields[match] = field;
      else if (others === "warn" && key !== "$schema") {
        this.warn(`${this.subject}: "${field.path}" is not a setting. Did you mean "${nearest(key, known)}"?`);
      }
    }
    return fields;
  }
}
