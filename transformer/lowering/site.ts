import type { Node } from "@babel/types";
import type MagicString from "magic-string";
import type { ClassDeclaration, Module } from "../syntax/module.js";
import { skipTrivia } from "../syntax/walk.js";

/** One class that is being lowered. */
export interface ClassSite {
  readonly edits: MagicString;
  readonly module: Module;
  readonly declaration: ClassDeclaration;
  /** The variable that holds the result of `beginDecoration`. */
  readonly state: string;
}

const HINT = /^[\s*]*(?:istanbul|[cv]8|node:coverage)\s+ignore\s+next\b/;

/**
 * The comments that tell coverage to ignore what starts at an offset. They have to be repeated after any code that is
 * inserted there, which would take them for itself.
 */
export const copyCoverageHints = ({ text, ast }: Module, offset: number): string =>
  (ast.comments ?? [])
    .filter(({ value, end }) => end! <= offset && HINT.test(value) && skipTrivia(text, end!) === offset)
    .map(({ start, end }) => `\n${text.slice(start, end)}\n`)
    .join("");

/** Takes text out, and leaves what other edits have put around it. */
export const erase = (edits: MagicString, start: number, end: number): void => {
  if (start < end) edits.update(start, end, "");
};

/** Puts text around an expression, inside any that was put there before. */
export const wrap = (edits: MagicString, { start, end }: Node, before: string, after: string): void => {
  // The `@` of a class expression moves away, and would take along what is tied to it.
  if (edits.original[start!] === "@") edits.appendLeft(start!, before);
  else edits.appendRight(start!, before);
  edits.prependLeft(end!, after);
};
