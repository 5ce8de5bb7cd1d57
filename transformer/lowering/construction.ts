// What decorators add with `addInitializer` runs between an instance's fields. It rides on the next field, or else on the
// constructor, as it does under TypeScript. A private field of our own would throw when a base class's constructor
// returns the same object twice.
import type { ClassMethod, Node } from "@babel/types";
import { getParameterName, isConstructor } from "../syntax/members.js";
import { forEachChild } from "../syntax/walk.js";
import { type ClassSite, wrap } from "./site.js";

/** The start of a call that takes the instance as its last argument, runs initializers on it and returns it. */
type PendingInitializers = string;

const isSuperCall = (node: Node): boolean => node.type === "CallExpression" && node.callee.type === "Super";

const findSuperCalls = (node: Node): Node[] => {
  const calls = isSuperCall(node) ? [node] : [];
  forEachChild(node, (child) => {
    if (!isConstructor(child)) calls.push(...findSuperCalls(child));
  });
  return calls;
};

const runInConstructor = (site: ClassSite, { body }: ClassMethod, pending: PendingInitializers): void => {
  const { edits, declaration } = site;
  const first = body.body.find((each) => each.type === "ExpressionStatement" && isSuperCall(each.expression));
  if (!declaration.node.superClass) edits.appendLeft(body.start! + "{".length, `\n${pending}this);\n`);
  // A statement of its own, since the next compiler may assign the fields just after this one.
  else if (first) edits.prependLeft(first.end!, `;\n${pending}this);\n`);
  else for (const call of findSuperCalls(body)) wrap(edits, call, pending, ")");
};

const findConstructor = ({ declaration }: ClassSite): ClassMethod | undefined =>
  declaration.node.body.body.find(isConstructor) as ClassMethod | undefined;

/**
 * A field that runs initializers, in a class with a parameter property. The next compiler defines and assigns those ahead
 * of anything of ours, and to define one again with its own value changes nothing.
 */
const printCarrierField = (site: ClassSite, pending: PendingInitializers): string | undefined => {
  const property = findConstructor(site)?.params.find(({ type }) => type === "TSParameterProperty");
  const name = property && getParameterName(property, 0);
  return name && `\n${name} = ${pending}this).${name};\n`;
};

/** Has initializers run before the first field. Returns them if that is left to the field. */
export const runBeforeFields = (site: ClassSite, pending: PendingInitializers): PendingInitializers | undefined => {
  const field = printCarrierField(site, pending);
  if (!field) return pending;
  site.edits.appendLeft(site.declaration.node.body.start! + "{".length, field);
  return undefined;
};

/** Has initializers run after the last field, and before the constructor's own code. */
export const runAfterFields = (site: ClassSite, pending: PendingInitializers): void => {
  const { body, superClass } = site.declaration.node;
  const field = printCarrierField(site, pending);
  const constructor = findConstructor(site);
  if (constructor && !field) return runInConstructor(site, constructor, pending);
  const member = field ?? `\nconstructor() { ${superClass ? "super(...arguments); " : ""}${pending}this); }\n`;
  site.edits.appendRight(body.end! - "}".length, member);
};
