import type { Class, Decorator, Node } from "@babel/types";
import { withoutCasts } from "./walk.js";

/** The name of a class or interface member as the run time sees it, unless only running the code would tell. */
export const getMemberName = (member: Node): string | undefined => {
  if (!("key" in member)) return undefined;
  const { key } = member;
  if (key.type === "PrivateName") return `#${key.id.name}`;
  if (key.type === "StringLiteral" || key.type === "NumericLiteral") return String(key.value);
  return key.type === "Identifier" && !("computed" in member && member.computed) ? key.name : undefined;
};

/** Whether the member belongs to the class itself. A static block does. */
export const isStatic = (member: Node): boolean =>
  member.type === "StaticBlock" || ("static" in member && member.static === true);

/** Whether the member has no body or value of its own, and leaves them to a subclass. */
export const isAbstract = (member: Node): boolean => "abstract" in member && member.abstract === true;

/** Whether the member is a class's constructor with its body. */
export const isConstructor = (member: Node): boolean => member.type === "ClassMethod" && member.kind === "constructor";

const getSignature = (node: Node | null | undefined): readonly Node[] | undefined => {
  switch (node?.type) {
    case "ClassMethod":
    case "ClassPrivateMethod":
    case "TSDeclareMethod":
    case "ArrowFunctionExpression":
    case "FunctionExpression":
    case "FunctionDeclaration":
      return node.params;
    case "TSMethodSignature":
    case "TSFunctionType":
      return node.parameters;
    case "ClassProperty":
    case "ClassPrivateProperty":
    case "ClassAccessorProperty":
      return getSignature(node.value ? withoutCasts(node.value) : node.typeAnnotation);
    case "TSPropertySignature":
    case "TSTypeAnnotation":
    case "TSParenthesizedType":
      return getSignature(node.typeAnnotation);
    default:
      return undefined;
  }
};

/** The parameters of a function, a method or a function-valued field, without `this`. Other members have none. */
export const getParameters = (member: Node): readonly Node[] | undefined =>
  getSignature(member)?.filter((parameter) => parameter.type !== "Identifier" || parameter.name !== "this");

/** A parameter's name as written: `argN` if it is destructured, and `...name` for a rest parameter. */
export const getParameterName = (parameter: Node, index: number): string => {
  switch (parameter.type) {
    case "Identifier":
      return parameter.name;
    case "AssignmentPattern":
      return getParameterName(parameter.left, index);
    case "TSParameterProperty":
      return getParameterName(parameter.parameter, index);
    case "RestElement":
      return `...${getParameterName(parameter.argument, index)}`;
    default:
      return `arg${index}`;
  }
};

/** The decorators on a class, a member or a parameter, top to bottom. */
export const getDecorators = (node: Node): readonly Decorator[] => {
  if ("decorators" in node && node.decorators?.length) return node.decorators;
  return node.type === "AssignmentPattern" ? getDecorators(node.left) : [];
};

/** The decorators on a method's or a constructor's parameters. */
export const getParameterDecorators = (member: Node): readonly Decorator[] =>
  "params" in member ? (member.params as Node[]).flatMap(getDecorators) : [];

/** Every decorator in a class's own declaration. */
export const getAllDecorators = (node: Class): readonly Decorator[] => [
  ...getDecorators(node),
  ...node.body.body.flatMap((member) => [...getDecorators(member), ...getParameterDecorators(member)]),
];

/** Whether the value takes its `name` from whatever it is assigned to, which passing it to a call would prevent. */
export const takesInferredName = (value: Node): boolean => {
  const node = withoutCasts(value);
  if (node.type === "ArrowFunctionExpression") return true;
  return (node.type === "FunctionExpression" || node.type === "ClassExpression") && !node.id;
};
