import { isWrapping } from "../metadata/entries.js";
import { FUNCTION_FACTS_KEY, type FunctionFacts } from "../metadata/facts.js";
import { warn } from "../platform/warnings.js";
import { formatValue } from "../values/format.js";
import { memberWith, type Taker, type Unwrapped } from "./as-values.js";
import { checkReferences } from "./checks.js";
import { isClass } from "./dialects.js";
import type { AnyFunction, OnCallable } from "./types.js";
import { siteOfWrapper, wrapFunction } from "./wrappers.js";

/** The decorators as they are, or a type that puts the reason in the compiler's message. */
type ForFunction<Parts> = {
  [Index in keyof Parts]: Unwrapped<Parts[Index]> extends OnCallable | null | undefined
    ? Parts[Index]
    : "decorate takes steps, fixtures, attachments and AllureParameter. Metadata goes on a test";
};

const refuse: Taker["refuse"] = ({ positions }) =>
  positions.includes("field")
    ? undefined
    : "It takes steps, fixtures, attachments and AllureParameter with a name or a position. " +
      "Metadata goes on a test, by testOptions(...).";

const factsIn = (value: unknown): FunctionFacts | undefined =>
  (value as Record<string, FunctionFacts> | null | undefined)?.[FUNCTION_FACTS_KEY];

/**
 * The function as a step, a fixture or an attachment, with its type. It takes the decorators that a method would.
 * The default name is the function's.
 *
 * ```ts
 * const logIn = decorate(async (user: string) => {}, AllureStep("Log in as {user}"));
 * ```
 */
export const decorate = <Fn extends AnyFunction, Parts extends readonly unknown[]>(
  fn: Fn,
  ...decorators: Parts extends ForFunction<Parts> ? Parts : ForFunction<Parts>
): Fn => {
  const given: unknown = fn;
  if (typeof given !== "function" || isClass(given)) {
    const remedy = isClass(given) ? " Put decorators on the class's methods." : "";
    throw new TypeError(`decorate needs a function first, and got ${formatValue(fn)}.${remedy}`);
  }
  const parts = [...(decorators as readonly unknown[])];
  const facts = factsIn(parts.at(-1));
  // A compilation can have the transformer twice.
  while (factsIn(parts.at(-1))) parts.pop();
  const inner = siteOfWrapper(fn);
  const name = facts?.name ?? (inner && "key" in inner ? String(inner.key) : fn.name.replace(/^(bound )+/, ""));
  const title = `decorate(${name || "..."})`;
  const member = memberWith(parts, { title, refuse }, name || "anonymous");
  const { parameters, bindings } = facts?.parameters ? facts : (inner ?? {});
  Object.assign(member, { source: inner?.source ?? fn, parameters, bindings });

  const reporting = member.entries.filter(isWrapping);
  if (reporting.length === 0) {
    throw new TypeError(
      `${title} would report nothing. Add AllureStep, AllureBefore, AllureAfter or AllureAttachment.`,
    );
  }
  checkReferences(member);
  if (
    !name &&
    reporting.some((entry) => !("name" in entry && entry.name) && !("from" in entry && entry.from === "file"))
  ) {
    warn(`${title} has a function with no name, and reports it as "anonymous". Name it, as in AllureStep("Log in").`);
  }
  return wrapFunction(member, fn) as Fn;
};
