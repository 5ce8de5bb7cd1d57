// The code around a lowered class, which gives each evaluation of the class a state of its own.
// A class decorator may return another class, and the body must then see that one under the class's name. So a decorated
// class is made anonymous, as the value of a property that names it, and its name becomes a variable.
import type { Node } from "@babel/types";
import { getDecorators, isAbstract } from "../syntax/members.js";
import type { ClassDeclaration, Module } from "../syntax/module.js";
import { forEachChild, skipTrivia } from "../syntax/walk.js";
import { listDecorators } from "./decorators.js";
import { type ClassSite, copyCoverageHints, erase } from "./site.js";

/** The name by which lowered code calls `beginDecoration`. The caller has to provide it. */
export const BEGIN = "__beginDecoration";

const printBegin = ({ name }: ClassDeclaration): string => `${BEGIN}(${JSON.stringify(name)})`;

/** Whether a node holds an `await` or a `yield` of the function around it. */
const suspends = (node: Node, type: "AwaitExpression" | "YieldExpression"): boolean => {
  let found = node.type === type;
  forEachChild(node, (child, key) => {
    found ||= !(key === "body" && "params" in node) && suspends(child, type);
  });
  return found;
};

const findClassKeyword = (text: string, start: number): number => {
  let offset = skipTrivia(text, start);
  while (!text.startsWith("class", offset)) offset = skipTrivia(text, offset + text.slice(offset).search(/\W/));
  return offset;
};

/** Leaves the decorators as an assignment to the state, then `separator`, then the class as an anonymous expression. */
const rewriteHeader = (site: ClassSite, before: string, separator: string): void => {
  const { edits, module, declaration, state } = site;
  const { node, name } = declaration;
  const decorators = getDecorators(node);
  const end = decorators.at(-1)!.end!;
  const keyword = findClassKeyword(module.text, end);
  const hints = copyCoverageHints(module, skipTrivia(module.text, end));
  const after = `${separator}\n${hints}({ ${JSON.stringify(name)}: `;
  listDecorators(site, decorators, `${before}${state}.classDecorators = `, after);
  erase(edits, end, keyword);
  if (node.id) erase(edits, node.id.start!, node.id.end!);
  // An expression cannot be abstract.
  for (const member of node.body.body.filter(isAbstract)) erase(edits, member.start!, member.end!);
};

const surroundExpression = (site: ClassSite): void => {
  const { edits, declaration, state } = site;
  const { node, name } = declaration;
  const isDecorated = getDecorators(node).length > 0;
  const parameters = isDecorated && node.id ? `${state}, ${node.id.name}` : state;
  const [wait, async] = suspends(node, "AwaitExpression") ? ["await ", "async "] : ["", ""];
  const [open, close] = suspends(node, "YieldExpression")
    ? [`((yield* (${async}function* (${parameters}) { return (`, `); }).call(this, `]
    : [`((${wait}(${async}(${parameters}) => (`, "))("];
  if (isDecorated) rewriteHeader(site, open, ",");
  else edits.appendRight(node.start!, `${open}({ ${JSON.stringify(name)}: `);
  edits.prependLeft(node.end!, ` }), ${state}${close}${printBegin(declaration)})).finish())`);
};

/** The dotted name and the end of the statement that declares the namespace whose block this is. */
const findNamespace = ({ declarations }: Module, block: Node): { path: string; end: number } => {
  const namespaces = [...declarations.values()].flat().filter(({ kind }) => kind === "namespace");
  const names: string[] = [];
  let body = block;
  for (;;) {
    const owner = namespaces.find(({ node }) => "body" in node && node.body === body);
    if (!owner) return { path: names.join("."), end: body.end! };
    names.unshift(owner.name);
    body = owner.node;
  }
};

/** A namespace copies a class as soon as it is declared, so it has to be handed the final one. */
const exportFromNamespace = ({ edits, module, declaration, state }: ClassSite): string => {
  const { path, end } = findNamespace(module, declaration.scope.node);
  // Outside the namespace, where nothing hides its name.
  edits.appendLeft(end, `\nfunction ${state}_namespace() { return ${path}; }\n`);
  return `${state}_namespace().${declaration.name} = `;
};

const mayBeAssigned = ({ text }: Module, name: string): boolean =>
  new RegExp(String.raw`(?<![\w$.])${name.replaceAll("$", "\\$")}\s*(?:\?\?|\|\||&&)?=(?![=>])`).test(text);

const surroundDeclaration = (site: ClassSite): void => {
  const { edits, module, declaration, state } = site;
  const { node, statement, scope } = declaration;
  const [first] = getDecorators(node);
  const start = Math.min(statement.start!, first?.start ?? Infinity);
  const begin = `;\nconst ${state} = ${printBegin(declaration)};\n`;
  const hints = copyCoverageHints(module, start);
  if (!first) {
    edits.appendRight(start, begin + hints);
    return;
  }

  const name = node.id?.name;
  const isExported = statement.type === "ExportNamedDeclaration";
  // An empty class declares the name, as only a class can merge with a namespace.
  const binding = name ? `${isExported ? "export " : ""}class ${name} {} ${name} = void 0;\n` : "";
  // The body must not see what is assigned to the name later. Only then is it hidden, since esbuild renames what hides.
  const inner = name && mayBeAssigned(module, name) ? `let ${name}; ` : "";
  erase(edits, start, first.start!);
  rewriteHeader(site, `${begin}${binding}${hints}{ ${inner}\n`, ";");

  const exported = isExported && scope.node.type === "TSModuleBlock" ? exportFromNamespace(site) : "";
  const assignment = name ? `${exported}${name} = ${state}.result;` : "";
  const byDefault = statement.type === "ExportDefaultDeclaration" ? `export default ${name ?? `${state}.result`};` : "";
  edits.prependLeft(node.end!, ` }); }\n${assignment} ${state}.finish(); ${byDefault}\n`);
};

/** Declares a class's state before it, and gives the class that its decorators leave to all that refer to it. */
export const surroundClass = (site: ClassSite): void =>
  site.declaration.node.type === "ClassExpression" ? surroundExpression(site) : surroundDeclaration(site);
