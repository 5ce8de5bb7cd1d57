import { resolve } from "node:path";
import type TS from "typescript";
import type { ImportTarget } from "../analysis/plan.js";
import { toRelativeSpecifier } from "../relative-specifier.js";
import { toJavaScriptName } from "../syntax/file-kinds.js";

/** The imports that are being added to one file. */
export interface Imports {
  /** An expression for the whole of a module. TypeScript would not rewrite the uses of a named import that it never bound. */
  refer(target: ImportTarget): TS.Expression;
  /** The file's statements with the imports among them. */
  addTo(statements: readonly TS.Statement[]): TS.Statement[];
}

/** Starts an empty list of imports for a file. */
export const createImports = (ts: typeof TS, context: TS.TransformationContext, file: TS.SourceFile): Imports => {
  const { factory } = context;
  const options = context.getCompilerOptions();
  const names = new Map<string, TS.Identifier>();
  const isEsm =
    options.module !== undefined && options.module >= ts.ModuleKind.ES2015 && options.module <= ts.ModuleKind.ESNext
      ? !/\.c[jt]s$/.test(file.fileName)
      : file.impliedNodeFormat === ts.ModuleKind.ESNext && options.module !== ts.ModuleKind.CommonJS;

  const toSpecifier = (target: ImportTarget): string => {
    if ("specifier" in target) return target.specifier;
    const specifier = toJavaScriptName(toRelativeSpecifier(resolve(file.fileName).replaceAll("\\", "/"), target.file));
    // Node needs the extension in an ES module. Jest, which runs the sources, would not find the file with it.
    return isEsm ? specifier : specifier.replace(/\.jsx?$/, "");
  };

  const createImport = ([specifier, name]: [string, TS.Identifier]): TS.Statement => {
    const literal = factory.createStringLiteral(specifier);
    // TypeScript converts imports only in a file that was a module to begin with.
    if (ts.isExternalModule(file) || isEsm) {
      const clause = factory.createImportClause(false, undefined, factory.createNamespaceImport(name));
      return factory.createImportDeclaration(undefined, clause, literal);
    }
    const call = factory.createCallExpression(factory.createIdentifier("require"), undefined, [literal]);
    return factory.createVariableStatement(undefined, [
      factory.createVariableDeclaration(name, undefined, undefined, call),
    ]);
  };

  return {
    refer(target) {
      const specifier = toSpecifier(target);
      if (!names.has(specifier)) names.set(specifier, factory.createUniqueName("allure"));
      return names.get(specifier)!;
    },
    addTo(statements) {
      // After the file's own imports, whose order of evaluation is the user's business.
      const isPreamble = (node: TS.Statement): boolean =>
        ts.isImportDeclaration(node) ||
        ts.isImportEqualsDeclaration(node) ||
        (ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression));
      return statements.toSpliced(
        statements.findIndex((node) => !isPreamble(node)),
        0,
        ...[...names].map(createImport),
      );
    },
  };
};
