import { createRequire } from "node:module";
import { posix } from "node:path";
import { fileURLToPath } from "node:url";
import type { TsConfigJson } from "get-tsconfig";
import { type Analysis, analyze } from "../analysis/analyze.js";
import { EMIT_SPECIFIER } from "../analysis/plan.js";
import { Project } from "../analysis/project.js";
import { createSourceCache, type Source } from "../analysis/source.js";
import { createFiles } from "../disk/files.js";
import { createDiskHost } from "../disk/host.js";
import { createTsconfigFinder } from "../disk/tsconfig.js";
import { isInModulePackage } from "../disk/type-resolution.js";
import { toRelativeSpecifier } from "../relative-specifier.js";
import { isDeclarationFile, isTypeScript } from "../syntax/file-kinds.js";
import type { Format } from "./compile.js";
import { needsStandardDialect } from "./dialect.js";

/** What the loader is told. It has to survive being sent to another thread. */
export interface LoaderSettings {
  /** Interfaces to link to their classes even though they have no tags. */
  readonly linkedNames?: readonly string[];
  /** The absolute path of the one tsconfig that the runner uses for every file. */
  readonly tsconfig?: string;
  /**
   * Set where the runner's compiler knows only standard decorators, and those only in TypeScript. It says whether we
   * compile the others before that compiler gets the file.
   */
  readonly otherDecorators?: "compile" | "leave";
  /** For each file that another process of this run has compiled, where the runner will take its code from. */
  readonly compiledFiles?: ReadonlyMap<string, string | undefined>;
}

/** The project's files, as the loader sees them. Paths are absolute, with forward slashes. */
export interface Workspace {
  readonly settings: LoaderSettings;
  open(file: string, text: string): Source;
  /** Whether a file with decorators is compiled with `experimentalDecorators`. */
  isLegacy(source: Source): boolean;
  analyze(source: Source, legacy: boolean): Analysis;
  getOptions(file: string): TsConfigJson.CompilerOptions;
  getFormat(file: string): Format;
  /** The source file that TypeScript would take for an import, if it has code. */
  resolve(specifier: string, importer: string): string | undefined;
  /** How a file can import the module that transformed code calls. */
  getEmitSpecifier(file: string): string;
}

/** A path as the analysis writes it. */
export const withForwardSlashes = (path: string): string => path.replaceAll("\\", "/");

/** The folder that holds this package's builds. */
export const OWN_FOLDER = withForwardSlashes(fileURLToPath(new URL("..", import.meta.url)));

const canResolve = (specifier: string, importer: string): boolean => {
  try {
    createRequire(importer).resolve(specifier);
    return true;
  } catch {
    return false;
  }
};

/** Each file is read once, so make a new one when files may have changed. */
export const createWorkspace = (settings: LoaderSettings): Workspace => {
  const { linkedNames = [], tsconfig, otherDecorators } = settings;
  const files = createFiles();
  const findTsconfig = createTsconfigFinder(files, tsconfig && withForwardSlashes(tsconfig));
  const host = createDiskHost(files, findTsconfig);
  const cache = createSourceCache();
  const getOptions = (file: string): TsConfigJson.CompilerOptions => {
    const { options, isCovered } = findTsconfig(file);
    // A tsconfig.json says nothing about JavaScript that it does not include.
    return isTypeScript(file) || isCovered || (tsconfig && options.allowJs) ? options : {};
  };
  return {
    settings,
    open: cache,
    analyze: (source, legacy) => analyze(source, { host, cache, legacy, linkedNames }),
    getOptions,
    isLegacy(source) {
      if (otherDecorators === "leave" || !getOptions(source.file).experimentalDecorators) return false;
      return !otherDecorators || !needsStandardDialect(new Project(source, new Set(), host, cache));
    },
    getFormat(file) {
      const extension = posix.extname(file);
      if (extension.startsWith(".c")) return "commonjs";
      return extension.startsWith(".m") || isInModulePackage(files, file) ? "module" : "commonjs";
    },
    resolve(specifier, importer) {
      const file = host.resolve(specifier, importer)?.file;
      return file && !isDeclarationFile(file) ? file : undefined;
    },
    // A class in a workspace package may implement a tagged interface although that package does not depend on us.
    getEmitSpecifier: (file) =>
      canResolve(EMIT_SPECIFIER, file) ? EMIT_SPECIFIER : toRelativeSpecifier(file, `${OWN_FOLDER}cjs/emit.js`),
  };
};
