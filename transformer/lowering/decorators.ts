import type { Decorator } from "@babel/types";
import { withoutCasts } from "../syntax/walk.js";
import { type ClassSite, wrap } from "./site.js";

/** `@registry.add` is called as a method of `registry`. */
const keepReceiver = ({ edits, state }: ClassSite, { start, end, expression }: Decorator): void => {
  const callee = withoutCasts(expression);
  if (callee.type !== "MemberExpression" && callee.type !== "OptionalMemberExpression") return;
  const { object } = callee;
  const receiver = object.type === "Super" ? "this" : `${state}.kept`;
  edits.appendRight(start! + "@".length, `${state}.bind(`).prependLeft(end!, `, ${receiver})`);
  if (object.type !== "Super") wrap(edits, object, `${state}.keep((`, "))");
};

/** Turns a run of decorators into an array between two pieces of text. Each is evaluated where it is written. */
export const listDecorators = (
  site: ClassSite,
  decorators: readonly Decorator[],
  before: string,
  after: string,
): void => {
  decorators.forEach((decorator, index) => {
    site.edits.appendRight(decorator.start! + "@".length, index === 0 ? `${before}[` : ", ");
    if (index === decorators.length - 1) site.edits.prependLeft(decorator.end!, `]${after}`);
    keepReceiver(site, decorator);
  });
};

/**
 * Writes a call for each decorator, bottom to top, just before the brace that opens the class's body. A call takes the
 * place of its decorator's `@`, so the source map leads from the one to the other.
 */
export const applyDecorators = (site: ClassSite, decorators: readonly Decorator[], call: string): void => {
  const { edits, declaration } = site;
  for (const { start } of decorators.toReversed()) {
    edits.update(start!, start! + "@".length, `${call}, `);
    edits.move(start!, start! + "@".length, declaration.node.body.start!);
  }
};
