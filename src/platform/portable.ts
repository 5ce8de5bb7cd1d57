// The platform for where there is no Node, as in a browser. It touches no global as it loads but those of the language.
import type { Platform, Storage, TypeTests } from "./contract.js";

/** Follows synchronous calls only, as the language has no asynchronous context. */
const createStorage = <T>(): Storage<T> => {
  let current: T | undefined;
  return {
    getStore: () => current,
    enterWith: (value) => {
      current = value;
    },
    run: (value, body) => {
      const outer = current;
      current = value;
      try {
        return body();
      } finally {
        current = outer;
      }
    },
  };
};

const tagged =
  <T>(...tags: string[]) =>
  (value: unknown): value is T => {
    try {
      return typeof value === "object" && tags.includes(Object.prototype.toString.call(value).slice(8, -1));
    } catch {
      return false;
    }
  };

const types: TypeTests = {
  isAnyArrayBuffer: tagged("ArrayBuffer", "SharedArrayBuffer"),
  isBoxedPrimitive: tagged("String", "Number", "Boolean", "BigInt", "Symbol"),
  isDate: tagged("Date"),
  isMap: tagged("Map"),
  isNativeError: tagged("Error", "DOMException"),
  // What only poses as one has the tag as its own.
  isPromise: (value): value is Promise<unknown> =>
    tagged("Promise")(value) && !Object.hasOwn(value as object, Symbol.toStringTag),
  isRegExp: tagged("RegExp"),
  isSet: tagged("Set"),
};

const fromLatin1 = (text: string): Uint8Array => Uint8Array.from(text.split(""), (char) => char.charCodeAt(0));

const encode = (text: string, encoding = "utf8"): Uint8Array => {
  if (/^utf-?8$/i.test(encoding)) return new TextEncoder().encode(text);
  if (/^base64/i.test(encoding)) return fromLatin1(atob(text.replaceAll("-", "+").replaceAll("_", "/")));
  if (/^hex$/i.test(encoding)) return Uint8Array.from(text.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
  if (/^(latin1|binary|ascii)$/i.test(encoding)) return fromLatin1(text);
  return new Uint8Array(Uint16Array.from(text.split(""), (char) => char.charCodeAt(0)).buffer);
};

const concat = (parts: readonly Uint8Array[]): Uint8Array => {
  const joined = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
};

// Kept from before a test replaces them.
const { setTimeout, clearTimeout, console } = globalThis;
const { now } = Date;
const { random } = Math;

const randomDigit = (): string => Math.floor(random() * 16).toString(16);

export const portable: Platform = {
  createStorage,
  uuid: () => "xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx".replace(/x/g, randomDigit),
  now,
  setTimer: (callback, milliseconds) => {
    const timer = setTimeout(callback, milliseconds);
    return () => clearTimeout(timer);
  },
  types,
  isEncoding: (name) => /^(utf-?8|base64(url)?|hex|latin1|binary|ascii|utf-?16le|ucs-?2)$/i.test(name),
  encode,
  decode: (bytes, encoding) =>
    encoding === "utf8"
      ? new TextDecoder().decode(bytes)
      : btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")),
  concat,
  environmentValues: () => [],
  fileAt: () => {
    throw new Error("there are no files without Node");
  },
  print: (line) => console.warn(line),
};
