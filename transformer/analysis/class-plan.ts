import type { ClassProperty, Decorator, Node } from "@babel/types";
import type { MemberFacts } from "../../src/metadata/facts.js";
import type { Report } from "../problem.js";
import { describeParameters } from "../syntax/bindings.js";
import { getDocComments } from "../syntax/doc-comments.js";
import {
  getAllDecorators,
  getDecorators,
  getMemberName,
  getParameterDecorators,
  getParameterName,
  getParameters,
  isConstructor,
  isStatic,
} from "../syntax/members.js";
import type { ClassDeclaration, Module } from "../syntax/module.js";
import { withoutCasts } from "../syntax/walk.js";
import { getTaggableMembers, readTaggedMembers } from "./doc-facts.js";
import { readProse } from "./doc-tags.js";
import type { Heritage } from "./heritage.js";
import type { Origins } from "./origins.js";
import { type ClassPlan, unlessEmpty } from "./plan.js";

/** What planning the classes of one file needs. */
export interface PlanContext {
  readonly module: Module;
  readonly origins: Origins;
  readonly heritage: Heritage;
  readonly report: Report;
  /** Whether the file is compiled with `experimentalDecorators`. */
  readonly legacy: boolean;
}

const mayAskForDoc = ({ module, origins }: PlanContext, decorator: Decorator): boolean => {
  const origin = origins.of(module, decorator);
  if (origin?.name !== "AllureDescription")
    return origin !== undefined && (origin.name ?? "AllureMeta") === "AllureMeta";
  const call = withoutCasts(decorator.expression);
  const text = call.type === "CallExpression" ? call.arguments[0] : undefined;
  return text?.type !== "StringLiteral" && text?.type !== "TemplateLiteral";
};

const readMemberDoc = (module: Module, member: Node, siblings: readonly Node[]): string | undefined => {
  const own = readProse(getDocComments(module, member));
  if (own !== undefined || module.docs.size === 0) return own;
  // An overloaded method is documented on its signatures.
  const isSignature = (other: Node): boolean =>
    other.type === "TSDeclareMethod" &&
    getMemberName(other) === getMemberName(member) &&
    isStatic(other) === isStatic(member);
  return readProse(
    siblings
      .filter(isSignature)
      .toReversed()
      .flatMap((other) => getDocComments(module, other)),
  );
};

const hasCode = (member: Node): boolean =>
  member.type === "ClassMethod" || member.type === "ClassPrivateMethod"
    ? member.kind === "method"
    : "value" in member && Boolean(member.value);

const checkParameterDecorators = (context: PlanContext, member: Node): void => {
  getParameters(member)?.forEach((parameter, index) => {
    const decorator = getDecorators(parameter).find((candidate) => context.origins.of(context.module, candidate));
    if (!decorator) return;
    const name = JSON.stringify(getParameterName(parameter, index).replace("...", ""));
    context.report(
      decorator.start!,
      `Standard decorators cannot go on a parameter. Write @AllureParameter(${name}, { ... }) on the ` +
        `${isConstructor(member) ? "class" : "method"}, or set "experimentalDecorators" in tsconfig.json.`,
    );
  });
};

/**
 * `AllureBefore` replaces a class. A container such as tsyringe knows a class by its identity, so its decorator has to
 * be given the replacement wherever it is written.
 */
const findAppliedFirst = ({ module, origins, legacy }: PlanContext, node: Node): Decorator | undefined =>
  legacy
    ? getDecorators(node)
        .slice(0, -1)
        .find((decorator) => origins.of(module, decorator)?.name === "AllureBefore")
    : undefined;

/** What to add to a class, or undefined if it has nothing to do with us. */
export const planClass = (context: PlanContext, declaration: ClassDeclaration): ClassPlan | undefined => {
  const { module, origins, heritage, legacy, report } = context;
  const { node, statement } = declaration;
  const isOurs = (decorator: Decorator): boolean => origins.of(module, decorator) !== undefined;
  const asksForDoc = (target: Node): boolean => getDecorators(target).some((one) => mayAskForDoc(context, one));

  const links = heritage.planLinks({ kind: "declared", module, declaration });
  const inherits = links.length > 0 || heritage.hasCarryingBase({ kind: "declared", module, declaration });
  const members: MemberFacts[] = readTaggedMembers(module, getTaggableMembers(declaration), report);
  if (!inherits && members.length === 0 && !getAllDecorators(node).some(isOurs)) return undefined;

  const mayWrapAny = inherits || getDecorators(node).some(isOurs);
  const fields = new Map<string, ClassProperty>();
  for (const member of node.body.body) {
    if (!legacy) checkParameterDecorators(context, member);
    const name = getMemberName(member);
    if (name === undefined || !hasCode(member)) continue;
    const isDecorated = getDecorators(member).some(isOurs) || getParameterDecorators(member).some(isOurs);
    if (!isDecorated && !mayWrapAny) continue;

    const { parameters, bindings } = describeParameters(getParameters(member));
    const doc = asksForDoc(member) ? readMemberDoc(module, member, node.body.body) : undefined;
    if (parameters || doc) members.push({ name, static: isStatic(member) || undefined, doc, parameters, bindings });
    // Only a standard decorator gets to see a field's value. Any other field that may be a step has to be handed over.
    const needsHandover = isDecorated ? legacy : inherits && parameters !== undefined;
    if (needsHandover && member.type === "ClassProperty" && !member.static) fields.set(name, member);
  }

  const constructor = node.body.body.find(isConstructor);
  const facts: ClassPlan["facts"] = {
    name: declaration.name || undefined,
    doc: asksForDoc(node) ? readProse(getDocComments(module, node, statement)) : undefined,
    ...describeParameters(constructor && getParameters(constructor)),
    implements: unlessEmpty(links),
    members: unlessEmpty(members),
  };
  return { declaration, facts, fields, appliedFirst: findAppliedFirst(context, node) };
};
