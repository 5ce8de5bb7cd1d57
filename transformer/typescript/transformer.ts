import { resolve } from "node:path";
import type TS from "typescript";
import { analyze } from "../analysis/analyze.js";
import type { Host } from "../analysis/host.js";
import { createSourceCache } from "../analysis/source.js";
import { type Problem, toError } from "../problem.js";
import { emitPlans, isEmitted } from "./emit.js";
import { createHost } from "./host.js";

/** What the tool that runs the compiler hands over. */
export interface Compiler {
  readonly ts: typeof TS;
  readonly program: TS.Program | undefined;
  readonly addDiagnostic?: ((diagnostic: TS.Diagnostic) => unknown) | undefined;
  /** Those added so far. */
  readonly diagnostics?: readonly TS.Diagnostic[] | undefined;
}

// Above the compiler's own codes.
const DIAGNOSTIC_CODE = 990_001;

// Watch mode and ts-jest make a new transformer for each file. The cache checks the text, so it cannot go stale.
const cache = createSourceCache();
const hosts = new WeakMap<TS.Program, Host>();

const toDiagnostic = ({ ts, program }: Compiler, host: Host, problem: Problem): TS.Diagnostic => {
  const file =
    program?.getSourceFile(problem.file) ??
    ts.createSourceFile(problem.file, host.readFile(problem.file) ?? "", ts.ScriptTarget.Latest);
  return {
    file,
    start: file.getPositionOfLineAndCharacter(problem.line - 1, problem.column - 1),
    length: 1,
    category: ts.DiagnosticCategory.Error,
    code: DIAGNOSTIC_CODE,
    source: "allure-attributes",
    messageText: problem.message,
  };
};

const report = (compiler: Compiler, host: Host, problems: readonly Problem[]): void => {
  if (problems.length === 0) return;
  if (!compiler.addDiagnostic) throw toError(problems);
  for (const diagnostic of problems.map((problem) => toDiagnostic(compiler, host, problem))) {
    // A faulty interface is met again in each file that implements it.
    const isKnown = compiler.diagnostics?.some(
      ({ file, start, messageText }) =>
        file?.fileName === diagnostic.file?.fileName &&
        start === diagnostic.start &&
        messageText === diagnostic.messageText,
    );
    if (!isKnown) compiler.addDiagnostic(diagnostic);
  }
};

/** TypeScript 4 has another syntax tree for decorators, and 7 takes no transformers. */
const checkVersion = (ts: Partial<typeof TS>): void => {
  if (Number.parseInt(ts.version ?? "") >= 5 && ts.visitEachChild) return;
  throw new Error(
    `allure-attributes/transformer cannot work with TypeScript ${ts.version}. It works with TypeScript 5 and 6. ` +
      "With any other version, use the Vitest plugin, withAllure or allure-attributes/register, which need no TypeScript.",
  );
};

/** The transformer, to run before TypeScript's own. It uses no type checker, so a program is optional. */
export const createTransformer = (
  compiler: Compiler,
  linkedNames: readonly string[],
): TS.TransformerFactory<TS.SourceFile> => {
  checkVersion(compiler.ts);
  return (context) => {
    const { ts, program } = compiler;
    const options = context.getCompilerOptions();
    const host = (program && hosts.get(program)) ?? createHost(ts, options, program);
    if (program) hosts.set(program, host);

    return (file) => {
      if (file.isDeclarationFile || isEmitted(ts, file)) return file;
      const source = cache(resolve(file.fileName).replaceAll("\\", "/"), file.text);
      const legacy = options.experimentalDecorators === true;
      const { plans, functions, problems } = analyze(source, { host, cache, legacy, linkedNames });
      report(compiler, host, problems);
      return plans.length + functions.length > 0 ? emitPlans(ts, context, file, plans, functions) : file;
    };
  };
};
