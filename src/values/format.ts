import { shared } from "../platform/shared.js";
import { isMasked, type Masking, type MaskPaths, pathsBelow, pathsOfItem, reportSecret } from "./masking.js";
import { MASK } from "./matcher.js";
import { GETTER, isBytes, isList, isObject, namedMembers } from "./members.js";
import { platform } from "../platform/current.js";
import { describeWebObject } from "./web-objects.js";

const MAX_VALUE_LENGTH = 2000;
const MAX_DEPTH = 6;
const CUT_MARK = "…";

type Formatter = (value: never) => unknown;
type Describer = (value: object) => string | undefined;

/** By prototype, so that a formatter covers subclasses. */
const formatters = shared("formatters", () => new WeakMap<object, Formatter>());

/** Sets how the instances of a class are shown. */
export const addFormatter = (type: Function, formatter: Formatter): void => {
  formatters.set(type.prototype, formatter);
};

/** For a host's objects, whose classes cannot be imported. Each gives a text for the values that it knows. */
const describers = shared("describers", (): Describer[] => [describeWebObject]);

/** Adds a way to show a runner's objects. */
export const addDescriber = (describe: Describer): void => {
  describers.push(describe);
};

const findFormatter = (value: object): Formatter | undefined => {
  // Bounded, as a proxy can have an endless chain of prototypes.
  for (let depth = 0, next = Object.getPrototypeOf(value); next && depth < 100; depth++) {
    const formatter = formatters.get(next);
    if (formatter) return formatter;
    next = Object.getPrototypeOf(next);
  }
  return undefined;
};

/** Cuts a text to the limit, and never through a surrogate pair. */
export const cutText = (text: string, limit = MAX_VALUE_LENGTH): string =>
  text.length <= limit ? text : text.slice(0, limit).replace(/[\uD800-\uDBFF]$/, "") + CUT_MARK;

const typeName = (value: object): string => Object.getPrototypeOf(value)?.constructor?.name || "Object";

const hasOwnToString = (value: object): boolean => {
  const { toString } = value as { toString?: unknown };
  if (typeof toString !== "function" || toString === Object.prototype.toString || Array.isArray(value)) return false;
  // The built-in one of another realm is a different function.
  return platform.types.isRegExp(value) || !Function.prototype.toString.call(toString).includes("[native code]");
};

/** What a formatter or a describer says. A runner's object can be a proxy around a function. */
const describeSpecially = (value: object): string | undefined => {
  try {
    const formatter = findFormatter(value);
    if (formatter) return String(formatter(value as never));
    for (const describe of describers) {
      const text = describe(value);
      if (text !== undefined) return text;
    }
  } catch {
    // A formatter that throws leaves the value to the usual rules.
  }
  return undefined;
};

/** The text of an object that is not shown by its members. */
export const describeObject = (value: object): string | undefined => {
  const special = describeSpecially(value);
  if (special !== undefined) return special;
  if (platform.types.isDate(value)) return Number.isNaN(value.getTime()) ? "Invalid Date" : value.toISOString();
  if (isBytes(value)) return `[${typeName(value)}: ${value.byteLength} bytes]`;
  if (platform.types.isPromise(value)) return "[Promise]";
  if (platform.types.isNativeError(value) || value instanceof Error) return `${value.name}: ${value.message}`;
  if (platform.types.isBoxedPrimitive(value)) return String(value.valueOf());
  try {
    return hasOwnToString(value) ? String(value) : undefined;
  } catch {
    return undefined;
  }
};

/** Writes one value as compact JSON, and stops visiting it once the text is long enough. */
class JsonWriter {
  text = "";
  private readonly ancestors: object[] = [];

  constructor(private readonly masking: Masking | undefined) {}

  private get isFull(): boolean {
    return this.text.length > MAX_VALUE_LENGTH;
  }

  write(value: unknown, paths: MaskPaths): void {
    const before = this.text;
    const depth = this.ancestors.length;
    try {
      if (isMasked(paths)) this.writeString(MASK);
      else if (typeof value === "string") this.writeString(value);
      else if (value === GETTER) this.writeString("[Getter]");
      else if (typeof value === "function") this.writeString(describeSpecially(value) ?? formatScalar(value));
      else if (typeof value === "symbol") this.writeString(formatScalar(value));
      else if (isObject(value)) this.writeObject(value, paths);
      else this.text += formatScalar(value);
    } catch {
      this.text = before;
      this.ancestors.length = depth;
      this.writeString("[Unreadable]");
    }
  }

  /** At the top level a text stands unquoted. */
  private writeString(text: string): void {
    const start = text.slice(0, MAX_VALUE_LENGTH + 1);
    this.text += this.ancestors.length === 0 ? start : JSON.stringify(start);
  }

  private writeObject(value: object, paths: MaskPaths): void {
    if (this.ancestors.includes(value)) return this.writeString("[Circular]");
    // An object's own text could show a member that is to be masked.
    const isOpaque = paths.length === 0 && !this.hasSecretMember(value);
    const description = isOpaque || isBytes(value) || platform.types.isDate(value) ? describeObject(value) : undefined;
    if (description !== undefined) return this.writeString(description);
    if (this.ancestors.length >= MAX_DEPTH) return this.writeString(CUT_MARK);
    const plain = this.toJson(value);
    if (!isObject(plain)) return this.write(plain, paths);
    this.ancestors.push(value);
    if (isList(plain)) this.writeItems(plain, paths);
    else this.writeMembers(plain, paths);
    this.ancestors.pop();
  }

  private hasSecretMember(value: object): boolean {
    const isSecretName = this.masking?.isSecretName;
    return isSecretName !== undefined && !isList(value) && !isBytes(value) && Object.keys(value).some(isSecretName);
  }

  private toJson(value: object): unknown {
    try {
      const { toJSON } = value as { toJSON?: unknown };
      return typeof toJSON === "function" ? toJSON.call(value) : value;
    } catch {
      return value;
    }
  }

  private writeItems(items: Iterable<unknown>, paths: MaskPaths): void {
    let index = 0;
    this.text += "[";
    for (const item of items) {
      if (this.isFull) return;
      if (index > 0) this.text += ",";
      this.write(item, pathsOfItem(paths, index++));
    }
    this.text += "]";
  }

  private writeMembers(value: object, paths: MaskPaths): void {
    let separator = "";
    this.text += "{";
    for (const [key, member] of namedMembers(value)) {
      if (this.isFull) return;
      this.text += separator;
      separator = ",";
      const name = isObject(key) ? undefined : formatScalar(key);
      this.write(name ?? key, []);
      this.text += ":";
      if (name !== undefined && this.masking?.isSecretName?.(name)) {
        reportSecret(member, this.masking.onSecret);
        this.writeString(MASK);
      } else this.write(member, name === undefined ? [] : pathsBelow(paths, name));
    }
    this.text += "}";
  }
}

const formatScalar = (value: unknown): string =>
  typeof value === "function" ? `[Function${value.name ? ` ${value.name}` : ""}]` : String(value);

/** The text of a value in the report. It never throws, and takes bounded time for a value of any size. */
export const formatValue = (value: unknown, masking?: Masking, paths: MaskPaths = []): string => {
  if (typeof value === "string") return cutText(value);
  if (typeof value === "number" || typeof value === "boolean") return String(value);
  const writer = new JsonWriter(masking);
  writer.write(value, paths);
  return cutText(writer.text);
};
