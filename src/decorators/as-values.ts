// Decorators that are passed to a function of ours, and so stand on no class or member.
import type { Entry } from "../metadata/entries.js";
import { createDeclaration, ensureMember, type Member } from "../metadata/store.js";
import { formatValue } from "../values/format.js";
import { metadataOf } from "./composition.js";
import { BadArgument, type DecoratorSpec, partsOf, specOf } from "./define.js";
import { isClass } from "./dialects.js";
import type { MetadataDecorator } from "./types.js";

/** The decorator that a value stands for: a meta, a factory without its brackets and a class each stand for one. */
export type Unwrapped<Part> = Part extends abstract new (...args: never[]) => unknown
  ? MetadataDecorator
  : Part extends () => infer Decorator
    ? Decorator
    : Part;

/** A function that takes decorators. */
export interface Taker {
  /** What messages call this use of it, such as `decorate(logIn)`. */
  title: string;
  /** Why it cannot take a decorator, and what to do. Undefined if it can. */
  refuse(spec: DecoratorSpec, entries: readonly Entry[]): string | undefined;
}

const specsOf = (part: unknown, title: string): DecoratorSpec[] => {
  if (part === null || part === undefined) return [];
  if (typeof part !== "function") throw new TypeError(`${title} takes decorators, and got ${formatValue(part)}.`);
  const spec = specOf(isClass(part) ? metadataOf(part) : part);
  if (spec) return [spec];
  const parts = partsOf(part);
  if (parts) return parts.flatMap((each) => specsOf(each, title));
  throw new TypeError(
    `${title} takes only the decorators of allure-attributes, and got ${formatValue(part)}. ` +
      "Call a function that returns a decorator, and combine decorators with AllureMeta.",
  );
};

const entriesOf = (spec: DecoratorSpec, { title, refuse }: Taker, member: Member): Entry[] => {
  let entries: Entry[];
  try {
    entries = spec.entries(0, member);
  } catch (error) {
    if (!(error instanceof BadArgument)) throw error;
    throw new TypeError(`${spec.name} in ${title} ${error.message}`, { cause: error });
  }
  const asksForDoc = entries.some((entry) => entry.kind === "description" && entry.text === undefined);
  const reason = refuse(spec, entries) ?? (asksForDoc ? "There is no doc comment to read. Pass the text." : undefined);
  if (reason) throw new TypeError(`${title} cannot take ${spec.name}. ${reason}`);
  return entries;
};

/** A member of no class, that has these decorators from top to bottom. A class stands for its metadata, as in a meta. */
export const memberWith = (decorators: readonly unknown[], taker: Taker, key = ""): Member => {
  const member = ensureMember(createDeclaration(""), key, false);
  member.title = taker.title;
  member.entries = decorators
    .flatMap((each) => specsOf(each, taker.title))
    .flatMap((spec) => entriesOf(spec, taker, member));
  return member;
};
