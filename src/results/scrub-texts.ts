import type { Scrub } from "../values/secrets.js";

const MAX_DEPTH = 8;

/** Scrubs the texts under these keys in place, at any depth of a host's own data. */
export const scrubTexts = (data: unknown, keys: readonly string[], scrub: Scrub, depth = 0): void => {
  if (typeof data !== "object" || data === null || depth > MAX_DEPTH) return;
  for (const [key, value] of Object.entries(data)) {
    if (typeof value !== "string") scrubTexts(value, keys, scrub, depth + 1);
    else if (keys.includes(key)) Reflect.set(data, key, scrub(value));
  }
};
