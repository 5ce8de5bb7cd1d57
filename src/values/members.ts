import { platform } from "../platform/current.js";

/** Whether a value has members. */
export const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

/** Buffers, typed arrays and the like, from any realm. */
export const isBytes = (value: unknown): value is ArrayBufferView | ArrayBuffer =>
  ArrayBuffer.isView(value) || platform.types.isAnyArrayBuffer(value);

/** Whether the members of a value are a list, and have no names. */
export const isList = (value: object): value is Iterable<unknown> =>
  Array.isArray(value) || platform.types.isSet(value);

/** Stands for a member behind a getter. Getters are not run, since reporting must not change the test. */
export const GETTER: unique symbol = Symbol("getter");

/** What an object calls itself. A proxy may throw for a key that it does not know. */
export const tagOf = (value: object): string => {
  try {
    return String(Reflect.get(value, Symbol.toStringTag));
  } catch {
    return "";
  }
};

const isKeyed = (value: object): value is Iterable<[unknown, unknown]> =>
  platform.types.isMap(value) || /^(Headers|URLSearchParams|FormData)$/.test(tagOf(value));

/** The named members of an object or a map, one at a time, so that a caller can stop early. */
export function* namedMembers(value: object): Generator<[name: unknown, member: unknown]> {
  if (isKeyed(value)) return yield* value;
  for (const key of Object.keys(value)) {
    const descriptor = Object.getOwnPropertyDescriptor(value, key);
    yield [key, descriptor && "value" in descriptor ? descriptor.value : GETTER];
  }
}

/** A member by name, from a map or an object. Getters are run, as the user asked for this member. */
export const readMember = (value: unknown, name: string): unknown => {
  if (value === null || value === undefined) return undefined;
  if (isObject(value) && isKeyed(value) && !(name in value)) return (value as Map<string, unknown>).get(name);
  return (value as Record<string, unknown>)[name];
};
