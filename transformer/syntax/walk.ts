import type { Node } from "@babel/types";

const isNode = (value: unknown): value is Node => typeof (value as Node | null | undefined)?.type === "string";

const NOT_CODE = new Set([
  "loc",
  "extra",
  "typeAnnotation",
  "returnType",
  "typeParameters",
  "typeArguments",
  "superTypeParameters",
  "implements",
]);

/** Calls `visit` with each child of a node, and the key that holds it. Type annotations are left out. */
export const forEachChild = (node: Node, visit: (child: Node, key: string) => void): void => {
  for (const key in node) {
    const value = node[key as keyof Node] as unknown;
    if (typeof value !== "object" || value === null || NOT_CODE.has(key)) continue;
    if (Array.isArray(value)) {
      for (const item of value) if (isNode(item)) visit(item, key);
    } else if (isNode(value)) visit(value, key);
  }
};

/** Whether the child under `key` only names something, as `b` does in `a.b`, and so refers to no variable. */
export const isNamePosition = (parent: Node, key: string): boolean =>
  key === "key" || key === "property"
    ? !("computed" in parent && parent.computed)
    : key === "label" || key === "meta" || (key === "id" && parent.type !== "VariableDeclarator");

/** The expression inside any casts and non-null assertions. */
export const withoutCasts = (node: Node): Node => {
  switch (node.type) {
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
    case "TSTypeAssertion":
    case "TSInstantiationExpression":
      return withoutCasts(node.expression);
    default:
      return node;
  }
};

/** The parts of a dotted name such as `a.b.c`, in code or in a type. Anything else has none. */
export const getDottedName = (written: Node): string[] | undefined => {
  const node = withoutCasts(written);
  if (node.type === "Identifier") return [node.name];
  const [left, right] =
    node.type === "TSQualifiedName"
      ? [node.left, node.right]
      : node.type === "MemberExpression" && !node.computed
        ? [node.object, node.property]
        : [];
  const head = left && getDottedName(left);
  return head && right?.type === "Identifier" ? [...head, right.name] : undefined;
};

const TRIVIA = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;

/** The offset of the first token at or after `offset`. */
export const skipTrivia = (text: string, offset: number): number => {
  TRIVIA.lastIndex = offset;
  TRIVIA.test(text);
  return TRIVIA.lastIndex;
};
