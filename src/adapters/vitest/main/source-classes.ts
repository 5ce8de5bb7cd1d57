import type { Class, Decorator, Node } from "@babel/types";
import { parseFile } from "../../../../transformer/syntax/parse.js";
import { forEachChild, getDottedName } from "../../../../transformer/syntax/walk.js";
import type { Place, SourceClass } from "../protocol.js";

const lineOf = (node: Node): number => node.loc!.start.line;

const placeOf = (name: string, at: Node, { decorators }: { decorators?: Decorator[] | null }): Place => ({
  name,
  location: { line: lineOf(at), column: at.loc!.start.column + 1 },
  firstLine: lineOf(decorators?.[0] ?? at),
});

const isRow = ({ expression }: Decorator): boolean =>
  expression.type === "CallExpression" && getDottedName(expression.callee)?.at(-1) === "TestCase";

const methodsOf = ({ body }: Class): SourceClass["methods"] =>
  body.body.flatMap((member) => {
    if (member.type !== "ClassMethod" || member.static) return [];
    const { key, computed, decorators } = member;
    const name = key.type === "Identifier" && !computed ? key.name : "value" in key ? String(key.value) : "";
    return { ...placeOf(name, key, member), rowLines: decorators?.filter(isRow).map(lineOf) ?? [] };
  });

/** The names that a node exports, where they are declared elsewhere in the file. */
const exportedNames = (node: Node): string[] => {
  if (node.type === "ExportSpecifier") return [node.local.name];
  return node.type === "ExportDefaultDeclaration" ? (getDottedName(node.declaration) ?? []) : [];
};

/** The named classes of a file, in the order of the source. One that cannot be parsed has none. */
export const findSourceClasses = (file: string, code: string): SourceClass[] => {
  const classes: SourceClass[] = [];
  const exported = new Set<string>();
  const visit = (node: Node, ancestors: readonly Node[]): void => {
    for (const name of exportedNames(node)) exported.add(name);
    if (node.type === "ClassDeclaration" || node.type === "ClassExpression") {
      const parent = ancestors.at(-1)!;
      const id = node.id ?? (parent.type === "VariableDeclarator" ? parent.id : undefined);
      const statement = node.type === "ClassDeclaration" ? parent : ancestors.at(-3);
      if (id?.type === "Identifier") {
        classes.push({
          ...placeOf(id.name, id, node),
          methods: methodsOf(node),
          base: node.superClass ? getDottedName(node.superClass)?.at(-1) : undefined,
          isDecorated: Boolean(node.decorators?.length),
          isBase: Reflect.get(node, "abstract") === true || Boolean(statement?.type.startsWith("Export")),
        });
      }
    }
    const inner = [...ancestors.slice(-2), node];
    forEachChild(node, (child) => visit(child, inner));
  };
  try {
    visit(parseFile(file, code).program, []);
  } catch {
    // The compiler has its own words for a syntax error.
    return [];
  }
  return classes.map((each) => ({ ...each, isBase: each.isBase || exported.has(each.name) }));
};
