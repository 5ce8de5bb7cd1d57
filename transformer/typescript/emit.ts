import type TS from "typescript";
import { type ClassPlan, ClassReference, EMIT_SPECIFIER, type FunctionPlan } from "../analysis/plan.js";
import { takesInferredName } from "../syntax/members.js";
import { createImports, type Imports } from "./imports.js";

interface Emitter {
  readonly ts: typeof TS;
  readonly context: TS.TransformationContext;
  readonly imports: Imports;
}

const createValue = (emitter: Emitter, value: unknown): TS.Expression => {
  const { factory } = emitter.context;
  if (value instanceof ClassReference) {
    const [head, ...rest] = value.path;
    const body = (value.from ? value.path : rest).reduce(
      (object, name) => factory.createElementAccessExpression(object, factory.createStringLiteral(name)),
      value.from ? emitter.imports.refer(value.from) : factory.createIdentifier(head!),
    );
    return factory.createArrowFunction(undefined, undefined, [], undefined, undefined, body);
  }
  if (Array.isArray(value))
    return factory.createArrayLiteralExpression(value.map((item) => createValue(emitter, item)));
  if (value === null) return factory.createNull();
  switch (typeof value) {
    case "string":
      return factory.createStringLiteral(value);
    case "boolean":
      return value ? factory.createTrue() : factory.createFalse();
    case "number":
      return value < 0
        ? factory.createPrefixMinus(factory.createNumericLiteral(-value))
        : factory.createNumericLiteral(value);
    case "object":
      return factory.createObjectLiteralExpression(
        Object.entries(value)
          .filter(([, item]) => item !== undefined)
          .map(([key, item]) =>
            factory.createPropertyAssignment(factory.createStringLiteral(key), createValue(emitter, item)),
          ),
      );
    default:
      return factory.createVoidZero();
  }
};

const createCall = ({ context: { factory }, imports }: Emitter, name: string, args: TS.Expression[]): TS.Expression =>
  factory.createCallExpression(
    factory.createPropertyAccessExpression(imports.refer({ specifier: EMIT_SPECIFIER }), name),
    undefined,
    args,
  );

const wrapField = (emitter: Emitter, member: TS.ClassElement, { fields }: ClassPlan): TS.ClassElement => {
  const { ts, context } = emitter;
  const { factory } = context;
  if (!ts.isPropertyDeclaration(member) || !member.initializer) return member;
  const { end } = ts.getOriginalNode(member);
  const [name, field] = [...fields].find(([, candidate]) => candidate.end === end) ?? [];
  if (name === undefined || !field) return member;

  const key = (): TS.StringLiteral => factory.createStringLiteral(name);
  const value = takesInferredName(field.value!)
    ? factory.createElementAccessExpression(
        factory.createObjectLiteralExpression([factory.createPropertyAssignment(key(), member.initializer)]),
        key(),
      )
    : member.initializer;
  const call = createCall(emitter, "wrapField", [factory.createThis(), key(), value]);
  return factory.updatePropertyDeclaration(
    member,
    member.modifiers,
    member.name,
    member.questionToken,
    member.type,
    call,
  );
};

const orderModifiers = (
  { ts }: Emitter,
  { modifiers }: TS.ClassLikeDeclaration,
  { appliedFirst }: ClassPlan,
): readonly TS.ModifierLike[] | undefined => {
  const moved = appliedFirst && modifiers?.find((each) => ts.getOriginalNode(each).end === appliedFirst.end);
  if (!modifiers || !moved) return modifiers;
  const others = modifiers.filter((each) => each !== moved);
  return others.toSpliced(others.findLastIndex(ts.isDecorator) + 1, 0, moved);
};

const applyPlan = (emitter: Emitter, node: TS.ClassLikeDeclaration, plan: ClassPlan): TS.Node => {
  const { ts, context } = emitter;
  const { factory } = context;
  // Where TypeScript lowers the static block of a class with legacy decorators, it makes `this` undefined. So such a
  // class goes by its name, and an anonymous one by the name that TypeScript would have given it.
  const isLegacy = context.getCompilerOptions().experimentalDecorators && ts.isClassDeclaration(node);
  const name = node.name ?? (isLegacy ? factory.createIdentifier("default_1") : undefined);
  const self = isLegacy && name ? factory.createIdentifier(name.text) : factory.createThis();
  const call = createCall(emitter, "declareClass", [self, createValue(emitter, plan.facts)]);
  const members = [
    factory.createClassStaticBlockDeclaration(factory.createBlock([factory.createExpressionStatement(call)])),
    ...node.members.map((member) => wrapField(emitter, member, plan)),
  ];
  const list = ts.setTextRange(factory.createNodeArray(members), node.members);
  const { typeParameters, heritageClauses } = node;
  const modifiers = orderModifiers(emitter, node, plan);
  return ts.isClassDeclaration(node)
    ? factory.updateClassDeclaration(node, modifiers, name, typeParameters, heritageClauses, list)
    : factory.updateClassExpression(node, modifiers, name, typeParameters, heritageClauses, list);
};

/** Whether an earlier transformer in this same compilation, which can only be this one, has added our import. */
export const isEmitted = (ts: typeof TS, file: TS.SourceFile): boolean => {
  const namesUs = (node: TS.Node): boolean =>
    ts.isStringLiteral(node) ? node.text === EMIT_SPECIFIER : ts.forEachChild(node, namesUs) === true;
  return file.statements.some((statement) => statement.pos < 0 && namesUs(statement));
};

/** Writes the plans into a file's tree. Both parsers read the same text, so a class or a call is known by where it ends. */
export const emitPlans = (
  ts: typeof TS,
  context: TS.TransformationContext,
  file: TS.SourceFile,
  plans: readonly ClassPlan[],
  functions: readonly FunctionPlan[],
): TS.SourceFile => {
  const emitter: Emitter = { ts, context, imports: createImports(ts, context, file) };
  const byEnd = new Map(plans.map((plan) => [plan.declaration.node.end, plan]));
  const added = new Map(functions.map(({ call, argument }) => [call.end, argument]));
  const visit = (node: TS.Node): TS.Node => {
    const visited = ts.visitEachChild(node, visit, context);
    if (ts.isCallExpression(visited) && added.has(ts.getOriginalNode(node).end)) {
      const args = [...visited.arguments, createValue(emitter, added.get(ts.getOriginalNode(node).end))];
      return context.factory.updateCallExpression(visited, visited.expression, visited.typeArguments, args);
    }
    if (!ts.isClassLike(visited)) return visited;
    const plan = byEnd.get(ts.getOriginalNode(node).end);
    return plan ? applyPlan(emitter, visited, plan) : visited;
  };
  const { statements } = ts.visitEachChild(file, visit, context);
  const list = context.factory.createNodeArray(emitter.imports.addTo(statements));
  return context.factory.updateSourceFile(file, ts.setTextRange(list, file.statements));
};
