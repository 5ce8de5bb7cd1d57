import { posix } from "node:path";
import type { Analysis } from "../analysis/analyze.js";
import type { Source } from "../analysis/source.js";
import { readText } from "../disk/files.js";
import { editModule } from "../edits.js";
import { createProblem, type Problem, toError } from "../problem.js";
import { isDeclarationFile, isInstalled, isScript, isTypeScript } from "../syntax/file-kinds.js";
import { mayHaveAccessors } from "../syntax/outline.js";
import { compile, type Edited, type Format, withInlineMap } from "./compile.js";
import { followReplacedClasses } from "./legacy.js";
import { OWN_FOLDER, withForwardSlashes, type Workspace } from "./workspace.js";

/** A file that Node is loading. The runner's compiler gets the first go at it, and we compile what that leaves. */
export interface SourceFile {
  /** What the runner's compiler should read. */
  readonly text: string;
  /** Whether that differs from what is on the disk. */
  readonly isEdited: boolean;
  /** Whether its classes get anything from an interface or a tag, which nothing else can make up for. */
  readonly needsTransformer: boolean;
  /** Whether this is what comes of the file where no compiler has touched it. */
  isUncompiled(output: string): boolean;
  /** The format that its name and its package give it. */
  getFormat(): Format;
  /** Whether Node cannot run `text` as it is. */
  needsCompiler(format: Format): boolean;
  /** JavaScript for Node to run. */
  compile(format: Format): string;
  /** Throws if another compiler's output was not made from `text`. */
  check(output: string): void;
}

/** JavaScript in an installed package is already compiled. So is ours, which a link may put outside node_modules. */
const isSource = (file: string): boolean =>
  isScript(file) &&
  !isDeclarationFile(file) &&
  (isTypeScript(file) || !(isInstalled(file) || file.startsWith(OWN_FOLDER)));

/** `dialect` is that of the decorators, if we are the one to compile them. */
const edit = (
  workspace: Workspace,
  source: Source,
  { plans, functions }: Analysis,
  dialect?: "standard" | "legacy",
): Edited => {
  const unchanged = { code: source.text };
  // The compiler has its own words for a syntax error.
  if ((plans.length + functions.length === 0 && !dialect) || source.parsed instanceof SyntaxError) return unchanged;
  const problems: Problem[] = [];
  const report = (offset: number, message: string): void => {
    problems.push(createProblem(source, offset, message));
  };
  const emitSpecifier = workspace.getEmitSpecifier(source.file);
  const edits = editModule(source.parsed, plans, dialect === "standard", report, {
    emitSpecifier,
    inlinesRuntime: true,
    functions,
  });
  if (problems.length > 0) throw toError(problems);
  if (dialect === "legacy") followReplacedClasses(edits, source.parsed);
  if (!edits.hasChanged()) return unchanged;
  const map = edits.generateMap({ source: posix.basename(source.file), hires: "boundary", includeContent: true });
  return { code: edits.toString(), map: map.toString() };
};

const describeBypass = (file: string): string =>
  `${file} was compiled without allure-attributes' transformer, so its steps and masks would be lost. Another loader ` +
  "took it from a cache, or read it in a way that cannot be reached. Turn off that loader's cache, or leave the " +
  "loader out: allure-attributes/register compiles TypeScript by itself.";

const hasOurEdits = (code: string): boolean => code.includes("declareClass");

/** A file whose code the runner has, with our edits, and so one that need not be parsed. Undefined for any other. */
const openCompiledFile = (workspace: Workspace, path: string, { file, text }: Source): SourceFile | undefined => {
  const codePath = workspace.settings.compiledFiles?.get(path);
  const code = codePath && readText(codePath);
  if (!code || !hasOurEdits(code)) return undefined;
  return {
    text,
    isEdited: false,
    needsTransformer: false,
    isUncompiled: () => false,
    getFormat: () => workspace.getFormat(file),
    needsCompiler: () => false,
    compile: () => code,
    check(output) {
      if (!hasOurEdits(output)) throw new Error(describeBypass(file));
    },
  };
};

/** Runs the transformer on a file, and throws its problems. Undefined if the file is not source code. */
export const openSourceFile = (workspace: Workspace, path: string): SourceFile | undefined => {
  const file = withForwardSlashes(path);
  const original = isSource(file) ? readText(path) : undefined;
  if (original === undefined) return undefined;

  const source = workspace.open(file, original);
  const compiled = source.mayHaveDecorators && openCompiledFile(workspace, path, source);
  if (compiled) return compiled;

  const { hasDecorators } = source;
  const legacy = hasDecorators && workspace.isLegacy(source);
  const analysis = workspace.analyze(source, legacy);
  const { plans, problems } = analysis;
  if (problems.length > 0) throw toError(problems);

  const compileAs = (format?: Format): string => {
    const standard = hasDecorators || mayHaveAccessors(original) ? "standard" : undefined;
    return compile(
      file,
      edit(workspace, source, analysis, legacy ? "legacy" : standard),
      workspace.getOptions(file),
      format,
    );
  };
  const isBeyondRunner =
    workspace.settings.otherDecorators === "compile" && hasDecorators && (legacy || !isTypeScript(file));
  const text = isBeyondRunner ? compileAs() : withInlineMap(edit(workspace, source, analysis));
  const isEdited = text !== original;
  return {
    text,
    isEdited,
    needsTransformer: plans.some(({ facts }) => facts.implements ?? facts.members?.some(({ tags }) => tags)),
    isUncompiled: (output) => output === text || output === original,
    getFormat: () => workspace.getFormat(file),
    // Our edits add `import` statements.
    needsCompiler: (format) =>
      isTypeScript(file) || file.endsWith("x") || hasDecorators || (isEdited && format === "commonjs"),
    compile: compileAs,
    check(output) {
      if (plans.length > 0 && !hasOurEdits(output)) throw new Error(describeBypass(file));
    },
  };
};
