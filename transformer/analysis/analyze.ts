import type { Problem } from "../problem.js";
import { isTypeScript } from "../syntax/file-kinds.js";
import { mayCallDecorate, mayHaveHeritage } from "../syntax/outline.js";
import { planClass } from "./class-plan.js";
import { checkDocTags } from "./doc-facts.js";
import { planFunctions } from "./function-plan.js";
import { Heritage } from "./heritage.js";
import type { Host } from "./host.js";
import { Origins } from "./origins.js";
import { type ClassPlan, EMIT_SPECIFIER, type FunctionPlan } from "./plan.js";
import { Project } from "./project.js";
import { mayInherit } from "./screening.js";
import type { Source, SourceCache } from "./source.js";
import { Symbols } from "./symbols.js";

/** The surroundings of the file to analyse. */
export interface AnalysisOptions {
  readonly host: Host;
  readonly cache: SourceCache;
  /** Whether the file is compiled with `experimentalDecorators`. */
  readonly legacy: boolean;
  /** Interfaces to link to their classes even though they have no tags. */
  readonly linkedNames: readonly string[];
}

/** What the analysis found. With no plans of either kind, the file stays as it is. */
export interface Analysis {
  readonly plans: readonly ClassPlan[];
  readonly functions: readonly FunctionPlan[];
  readonly problems: readonly Problem[];
  /** The other files in which an edit could change this outcome. */
  readonly dependencies: ReadonlySet<string>;
}

const TRANSFORMED = new RegExp(String.raw`(?:\bfrom\s*|\brequire\()["']${EMIT_SPECIFIER}["']`);

/** How tsc, esbuild and Babel apply standard decorators. Our block would run before them, and hide what they record. */
const DECORATED = /\b(?:__esDecorate|__decorateElement|_applyDecs\w*)\)?\(/;

const planClasses = (project: Project, legacy: boolean): ClassPlan[] => {
  const { root } = project;
  if (TRANSFORMED.test(root.text) || (!isTypeScript(root.file) && DECORATED.test(root.text))) return [];
  const matters =
    root.mayHaveDecorators || root.mayHaveDocTags || (mayHaveHeritage(root.text) && mayInherit(project, root));
  const module = matters ? project.parse(root) : undefined;
  if (!module) return [];

  const report = project.reportIn(module);
  if (root.mayHaveDocTags) checkDocTags(module, report);
  const symbols = new Symbols(project);
  const origins = new Origins(project, symbols);
  const context = { module, origins, heritage: new Heritage(project, symbols, origins), report, legacy };
  return module.classes.flatMap((declaration) => (!declaration.scope.ambient && planClass(context, declaration)) || []);
};

/** Works out what the run time should be told about a file's classes. It reads only the files that they lead to. */
export const analyze = (source: Source, { host, cache, legacy, linkedNames }: AnalysisOptions): Analysis => {
  const project = new Project(source, new Set(linkedNames), host, cache);
  const plans = planClasses(project, legacy);
  const module = mayCallDecorate(source.text) ? project.parse(source) : undefined;
  const functions = module ? planFunctions(module, new Symbols(project)) : [];
  // A faulty tag is met again on each route that leads to it.
  const problems = new Map(project.problems.map((problem) => [JSON.stringify(problem), problem]));
  return { plans, functions, problems: [...problems.values()], dependencies: project.dependencies };
};
