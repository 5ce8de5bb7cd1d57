import { formatValue } from "../values/format.js";
import type { NameTemplate } from "../values/template.js";
import { BadArgument } from "./define.js";

/** Throws unless `isValid`, saying what was wanted and what was given. */
export function expectArgument(isValid: boolean, wanted: string, given: unknown): asserts isValid {
  if (isValid) return;
  throw new BadArgument(
    `needs ${wanted}, and got ${typeof given === "string" ? JSON.stringify(given) : formatValue(given)}.`,
  );
}

/** A text, a number or a missing value. */
export const checkText = <T>(value: T, what: string): T => {
  expectArgument(value === null || ["string", "number", "undefined"].includes(typeof value), `${what} as text`, value);
  return value;
};

export const checkName = (name: NameTemplate | null | undefined): NameTemplate | undefined => {
  expectArgument(
    name === null || ["string", "function", "undefined"].includes(typeof name),
    "a name or a function",
    name,
  );
  return name || undefined;
};

/** An object with no keys but the known ones. A misspelt `mode` would otherwise expose a secret. */
export const checkOptions = <T extends object>(
  options: T | undefined,
  known: readonly (keyof T & string)[],
): Partial<T> => {
  if (options === undefined || options === null) return {};
  expectArgument(typeof options === "object" && !Array.isArray(options), "its options as an object", options);
  const unknown = Object.keys(options).find((key) => !known.includes(key as keyof T & string));
  if (unknown !== undefined) throw new BadArgument(`has no option "${unknown}". It has: ${known.join(", ")}.`);
  return options;
};
