import type { Class, File, Node, Statement, TSModuleDeclaration } from "@babel/types";
import { type DocComments, indexDocComments } from "./doc-comments.js";
import { isDeclarationFile } from "./file-kinds.js";
import { getMemberName } from "./members.js";
import type { ImportedName } from "./outline.js";
import { parseFile } from "./parse.js";
import { forEachChild, getDottedName } from "./walk.js";

/** Where a name is visible. */
export interface Scope {
  readonly node: Node;
  /** The namespaces around it, outermost first. */
  readonly namespaces: readonly string[];
  /** Inside `declare`, or in a declaration file: nothing here exists in this file's JavaScript. */
  readonly ambient: boolean;
  /** Inside `declare global` or `declare module "name"`, which no import leads to. */
  readonly augmentation: boolean;
}

/** One declaration of a name. */
export interface Declaration {
  /** An `unknown` is a variable whose value the syntax does not show, such as a parameter. */
  readonly kind: "class" | "interface" | "alias" | "namespace" | "value" | "unknown" | "import";
  readonly name: string;
  /** For a variable, its initializer. */
  readonly node: Node;
  /** The node with its `export`, if it has one. */
  readonly statement: Node;
  readonly scope: Scope;
  readonly imported?: ImportedName;
}

/** A class, declared or written as an expression. An anonymous one has the name that JavaScript infers, or none. */
export interface ClassDeclaration extends Declaration {
  readonly node: Class;
}

/** A parsed file, indexed for looking names up. */
export interface Module {
  readonly file: string;
  readonly text: string;
  readonly ast: File;
  readonly docs: DocComments;
  /** An outer class comes before those inside it. */
  readonly classes: readonly ClassDeclaration[];
  readonly declarations: ReadonlyMap<string, readonly Declaration[]>;
  /** By exported name, with `=` for `export =`: a local name, or another module's. */
  readonly exports: ReadonlyMap<string, string | ImportedName>;
  readonly stars: readonly string[];
}

/** Types and values have separate names. */
export type Meaning = "type" | "value";

const SCOPES = new Set([
  "BlockStatement",
  "ForStatement",
  "ForInStatement",
  "ForOfStatement",
  "SwitchStatement",
  "CatchClause",
]);

const nameOf = (node: Node): string =>
  node.type === "StringLiteral" ? node.value : node.type === "Identifier" ? node.name : "";

const getBoundNames = (pattern: Node | null | undefined): string[] => {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern.name];
    case "ObjectPattern":
      return pattern.properties.flatMap(getBoundNames);
    case "ArrayPattern":
      return pattern.elements.flatMap(getBoundNames);
    case "ObjectProperty":
      return getBoundNames(pattern.value);
    case "AssignmentPattern":
      return getBoundNames(pattern.left);
    case "RestElement":
      return getBoundNames(pattern.argument);
    case "TSParameterProperty":
      return getBoundNames(pattern.parameter);
    case "VariableDeclaration":
      return pattern.declarations.flatMap(({ id }) => getBoundNames(id));
    default:
      return [];
  }
};

/** The name that a value takes from what it is assigned to. Empty if there is none. */
export const inferName = (node: Node, parent: Node): string => {
  if (parent.type === "ExportDefaultDeclaration") return "default";
  if (parent.type === "VariableDeclarator") return nameOf(parent.id);
  if (parent.type === "AssignmentExpression" || parent.type === "AssignmentPattern") return nameOf(parent.left);
  return "value" in parent && parent.value === node ? (getMemberName(parent) ?? "") : "";
};

const enterNamespace = (node: TSModuleDeclaration, scope: Scope): Scope => {
  const augments = node.kind === "global" || node.id.type === "StringLiteral";
  return {
    node: node.body ?? node,
    namespaces: [...scope.namespaces, nameOf(node.id)],
    ambient: scope.ambient || node.declare === true,
    augmentation: scope.augmentation || augments,
  };
};

const indexDeclarations = (ast: File, ambient: boolean): Pick<Module, "classes" | "declarations"> => {
  const classes: ClassDeclaration[] = [];
  const declarations = new Map<string, Declaration[]>();
  const add = (declaration: Declaration): void => {
    const known = declarations.get(declaration.name);
    if (known) known.push(declaration);
    else declarations.set(declaration.name, [declaration]);
  };

  const visit = (node: Node, parent: Node, scope: Scope, functionScope: Scope): void => {
    if (node.type === "Identifier" && !node.decorators) return;
    const statement = parent.type.startsWith("Export") ? parent : node;
    const declare = (kind: Declaration["kind"], name: string, rest?: Partial<Declaration>): void =>
      add({ kind, name, node, statement, scope, ...rest });
    let inner = SCOPES.has(node.type) ? { ...scope, node } : scope;

    switch (node.type) {
      case "ImportDeclaration":
        for (const binding of node.specifiers) {
          const whole = binding.type === "ImportNamespaceSpecifier";
          const name = binding.type === "ImportSpecifier" ? nameOf(binding.imported) : whole ? "*" : "default";
          declare("import", binding.local.name, { imported: { specifier: node.source.value, name } });
        }
        return;
      case "TSImportEqualsDeclaration": {
        const target = node.moduleReference;
        if (target.type !== "TSExternalModuleReference") return declare("import", node.id.name, { node: target });
        return declare("import", node.id.name, { imported: { specifier: target.expression.value, name: "*" } });
      }
      case "TSInterfaceDeclaration":
        return declare("interface", node.id.name);
      case "TSTypeAliasDeclaration":
        return declare("alias", node.id.name);
      case "TSDeclareFunction":
      case "TSEnumDeclaration":
        return declare("value", node.id?.name ?? "default");
      case "TSModuleDeclaration":
        declare("namespace", nameOf(node.id));
        inner = functionScope = enterNamespace(node, scope);
        break;
      case "ClassDeclaration":
      case "ClassExpression": {
        const declaration: ClassDeclaration = {
          kind: "class",
          name: node.id?.name ?? inferName(node, parent),
          node,
          statement,
          scope: {
            ...scope,
            node: node.type === "ClassExpression" ? node : scope.node,
            ambient: scope.ambient || ("declare" in node && node.declare === true),
          },
        };
        classes.push(declaration);
        if (node.id || node.type === "ClassDeclaration") add(declaration);
        break;
      }
      case "VariableDeclaration":
        for (const { id, init } of node.declarations) {
          const place = { node: init ?? id, scope: node.kind === "var" ? functionScope : scope };
          for (const name of getBoundNames(id)) declare(init ? "value" : "unknown", name, place);
        }
        break;
      case "CatchClause":
        for (const name of getBoundNames(node.param)) declare("unknown", name, { scope: inner });
        break;
      case "StaticBlock":
        inner = functionScope = { ...scope, node };
        break;
      case "FunctionDeclaration":
      case "FunctionExpression":
      case "ArrowFunctionExpression":
      case "ObjectMethod":
      case "ClassMethod":
      case "ClassPrivateMethod": {
        // A method's decorators and key lie inside its node, and yet outside the reach of its parameters.
        const start = node.params[0]?.start ?? node.body.start;
        inner = functionScope = { ...scope, node: { type: "Noop", start, end: node.end } };
        if (node.type === "FunctionDeclaration") declare("value", node.id?.name ?? "default");
        if (node.type === "FunctionExpression" && node.id) declare("value", node.id.name, { scope: inner });
        for (const name of (node.params as Node[]).flatMap(getBoundNames)) declare("unknown", name, { scope: inner });
        break;
      }
      case "ExportDefaultDeclaration":
        if (!/Declaration$|^TSDeclare/.test(node.declaration.type)) declareExported("default", node.declaration, scope);
        break;
      case "TSExportAssignment":
        declareExported("=", node.expression, scope);
        break;
    }
    forEachChild(node, (child) => visit(child, node, inner, functionScope));
  };
  // `export default a.b` passes on every meaning of the name, as `import x = a.b` does.
  const declareExported = (name: string, node: Node, scope: Scope): void =>
    add({ kind: getDottedName(node) ? "import" : "value", name, node, statement: node, scope });

  const top: Scope = { node: ast.program, namespaces: [], ambient, augmentation: false };
  for (const statement of ast.program.body) visit(statement, ast.program, top, top);
  return { classes, declarations };
};

const indexExports = (statements: readonly Statement[]): Pick<Module, "exports" | "stars"> => {
  const exports = new Map<string, string | ImportedName>();
  const stars: string[] = [];
  for (const node of statements) {
    if (node.type === "ExportAllDeclaration") stars.push(node.source.value);
    else if (node.type === "TSExportAssignment") exports.set("=", "=");
    else if (node.type === "TSImportEqualsDeclaration" && node.isExport) exports.set(node.id.name, node.id.name);
    else if (node.type === "ExportDefaultDeclaration") {
      exports.set("default", ("id" in node.declaration && node.declaration.id?.name) || "default");
    } else if (node.type === "ExportNamedDeclaration") {
      const { declaration, source } = node;
      const id = declaration && "id" in declaration ? declaration.id : declaration;
      for (const name of getBoundNames(id)) exports.set(name, name);
      for (const binding of node.specifiers) {
        const name = binding.type === "ExportSpecifier" ? nameOf(binding.local) : "*";
        exports.set(nameOf(binding.exported), source ? { specifier: source.value, name } : name);
      }
    }
  }
  return { exports, stars };
};

/** Parses and indexes a file. Throws as `parseFile` does. */
export const readModule = (file: string, text: string): Module => {
  const ast = parseFile(file, text);
  return {
    file,
    text,
    ast,
    docs: indexDocComments(text, ast.comments ?? []),
    ...indexDeclarations(ast, isDeclarationFile(file)),
    ...indexExports(ast.program.body),
  };
};

/** Whether a declaration gives its name that meaning. */
export const hasMeaning = ({ kind }: Declaration, meaning: Meaning): boolean =>
  meaning === "type" ? kind !== "value" && kind !== "unknown" : kind !== "interface" && kind !== "alias";

const isInNamespace = (module: Module, { namespaces, node }: Scope, offset: number): boolean =>
  node.type === "TSModuleBlock" &&
  (module.declarations.get(namespaces.at(-1)!) ?? []).some(
    (block) =>
      block.kind === "namespace" &&
      block.scope.namespaces.join() === namespaces.slice(0, -1).join() &&
      block.node.start! <= offset &&
      offset < block.node.end!,
  );

/** The declarations that a name refers to at an offset: several, where they merge. */
export const lookUp = (module: Module, name: string, meaning: Meaning, offset: number): readonly Declaration[] => {
  const named = (module.declarations.get(name) ?? []).filter((declaration) => hasMeaning(declaration, meaning));
  let innermost: Scope | undefined;
  for (const { scope } of named) {
    const { type, start, end } = scope.node;
    const visible = type === "Program" || (start! <= offset && offset < end!) || isInNamespace(module, scope, offset);
    if (visible && (!innermost || innermost.node.type === "Program" || start! > innermost.node.start!)) {
      innermost = scope;
    }
  }
  return named.filter(({ scope }) => innermost && isSameScope(scope, innermost));
};

// The blocks of one namespace merge.
const isSameScope = (a: Scope, b: Scope): boolean =>
  a.node === b.node ||
  (a.node.type === "TSModuleBlock" && b.node.type === "TSModuleBlock" && a.namespaces.join() === b.namespaces.join());
