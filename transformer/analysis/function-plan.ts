import type { CallExpression, Node } from "@babel/types";
import { FUNCTION_FACTS_KEY, type FunctionFacts } from "../../src/metadata/facts.js";
import { describeParameters } from "../syntax/bindings.js";
import { getParameters } from "../syntax/members.js";
import { inferName, lookUp, type Module } from "../syntax/module.js";
import { forEachChild, getDottedName, withoutCasts } from "../syntax/walk.js";
import type { FunctionPlan } from "./plan.js";
import type { Symbols } from "./symbols.js";

const isFunction = ({ type }: Node): boolean =>
  type === "ArrowFunctionExpression" || type === "FunctionExpression" || type === "FunctionDeclaration";

const isConstant = (statement: Node): boolean => {
  const node = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
  return node?.type === "FunctionDeclaration" || (node?.type === "VariableDeclaration" && node.kind === "const");
};

/** The function that an argument is, or that it names in this file. Any other is left to its source at run time. */
const findFunction = (module: Module, argument: Node): { node: Node; name?: string } | undefined => {
  const written = withoutCasts(argument);
  if (written.type !== "Identifier") return isFunction(written) ? { node: written } : undefined;
  const found = lookUp(module, written.name, "value", written.start!).find(
    ({ node, statement }) => isFunction(withoutCasts(node)) && isConstant(statement),
  );
  return found && { node: withoutCasts(found.node), name: written.name };
};

const isDecorate = (module: Module, symbols: Symbols, { callee }: CallExpression): boolean => {
  const dotted = getDottedName(callee);
  if (!dotted) return false;
  const isRenamed = module.declarations.get(dotted[0]!)?.some(({ imported }) => imported?.name === "decorate");
  if (dotted.at(-1) !== "decorate" && !isRenamed) return false;
  const [target, ...others] = symbols.resolve(module, dotted, "value", callee.start!);
  return target?.kind === "ours" && target.name === "decorate" && others.length === 0;
};

const planCall = (module: Module, call: CallExpression, assignedTo: string): FunctionPlan | undefined => {
  const [first] = call.arguments;
  const found = first && !module.text.includes(FUNCTION_FACTS_KEY) && findFunction(module, first);
  if (!found) return undefined;
  const { node } = found;
  const own = "id" in node && node.id?.type === "Identifier" ? node.id.name : found.name;
  const facts: FunctionFacts = { name: own ?? (assignedTo || undefined), ...describeParameters(getParameters(node)) };
  return { call, argument: { [FUNCTION_FACTS_KEY]: facts } };
};

/** What to add to each call of `decorate`. A compiler may rename a function and its parameters. */
export const planFunctions = (module: Module, symbols: Symbols): FunctionPlan[] => {
  const plans: FunctionPlan[] = [];
  const visit = (written: Node, parent: Node): void => {
    const node = withoutCasts(written);
    const isOurs = node.type === "CallExpression" && isDecorate(module, symbols, node);
    const plan = isOurs && planCall(module, node, inferName(written, parent));
    if (plan) plans.push(plan);
    forEachChild(node, (child) => visit(child, node));
  };
  visit(module.ast.program, module.ast);
  return plans;
};
