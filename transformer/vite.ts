import { posix } from "node:path";
import type { TsConfigJson } from "get-tsconfig";
import type { Plugin, ResolvedConfig } from "vite";
import { analyze } from "./analysis/analyze.js";
import { EMIT_SPECIFIER } from "./analysis/plan.js";
import { createSourceCache } from "./analysis/source.js";
import { createProblem, type Problem, toError } from "./problem.js";
import { isDeclarationFile, isInstalled, isScript, isTypeScript } from "./syntax/file-kinds.js";
import { mayHaveAccessors, mayHaveDecorators, mayHaveDocTags, mayHaveHeritage } from "./syntax/outline.js";
import { compileWithOptions } from "./vite/compile.js";
import { createDependents } from "./vite/dependents.js";
import { DECORATION_MODULE, editModule } from "./edits.js";
import { createFiles } from "./disk/files.js";
import { createHostRunner, type HostRunner, type ViteResolve } from "./disk/host.js";
import { createTsconfigFinder, type Tsconfig } from "./disk/tsconfig.js";

type CacheKeyGenerator = (module: { id: string; sourceCode: string }) => string | false | undefined;

/** Vitest 3 has no module cache, and 4 has it under the experimental name. */
interface VitestContext {
  defineCacheKeyGenerator?(generator: CacheKeyGenerator): void;
  experimental_defineCacheKeyGenerator?(generator: CacheKeyGenerator): void;
}

/** The file behind a module id, if it is source code. JavaScript in an installed package is already compiled. */
const getSourceFile = (id: string): string | undefined => {
  const [file = "", query = ""] = id.split("?");
  if (id.startsWith("\0") || /(?:^|&)(?:raw|url)(?:&|$)/.test(query)) return undefined;
  return isScript(file) && !isDeclarationFile(file) && (isTypeScript(file) || !isInstalled(file)) ? file : undefined;
};

const mayNeedLowering = (code: string): boolean => mayHaveDecorators(code) || mayHaveAccessors(code);

const mayConcernUs = (code: string): boolean => mayHaveHeritage(code) || mayNeedLowering(code) || mayHaveDocTags(code);

/** The dialect may be chosen in Vite's own options, which win over tsconfig.json. */
const readOverrides = ({ oxc, esbuild }: ResolvedConfig): TsConfigJson.CompilerOptions => {
  const raw = esbuild ? esbuild.tsconfigRaw : undefined;
  const { compilerOptions } = (typeof raw === "string" ? JSON.parse(raw) : (raw ?? {})) as TsConfigJson;
  const { legacy, emitDecoratorMetadata } = (oxc && oxc.decorator) || {};
  return {
    ...compilerOptions,
    ...(legacy !== undefined && { experimentalDecorators: legacy }),
    ...(emitDecoratorMetadata !== undefined && { emitDecoratorMetadata }),
  };
};

/**
 * The Vite plugins that run the transformer and make decorators of both dialects work under Vitest.
 * `linkedNames` gives the interfaces to link to their classes even though they have no tags.
 */
export const createTransformPlugins = (options: { linkedNames?: () => readonly string[] }): Plugin[] => {
  const cache = createSourceCache();
  const dependents = createDependents();
  let config: ResolvedConfig;
  let disk: { findTsconfig: (file: string) => Tsconfig; withHost: HostRunner } | undefined;

  const getDisk = (): NonNullable<typeof disk> => {
    if (disk) return disk;
    const files = createFiles();
    const findTsconfig = createTsconfigFinder(files, typeof config.tsconfig === "string" ? config.tsconfig : undefined);
    return (disk = { findTsconfig, withHost: createHostRunner(files, findTsconfig) });
  };

  const getSettings = (file: string): Omit<Tsconfig, "matchPaths"> => {
    const { options: found, isCovered } = getDisk().findTsconfig(file);
    // A tsconfig.json says nothing about JavaScript that it does not include.
    const applies = isTypeScript(file) || isCovered;
    return { options: applies ? { ...found, ...(isTypeScript(file) && readOverrides(config)) } : {}, isCovered };
  };

  const transform: Plugin & { configureVitest(context: VitestContext): void } = {
    name: "allure-attributes:transform",
    enforce: "pre",

    configResolved(resolved) {
      config = resolved;
    },

    configureVitest(context: VitestContext) {
      // The cache is keyed by a file's own text, and what comes of these depends on other files and on tsconfig.json.
      const generator: CacheKeyGenerator = ({ id, sourceCode }) =>
        getSourceFile(id) && mayConcernUs(sourceCode) ? false : undefined;
      (context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator)?.(generator);
    },

    watchChange(file) {
      disk = undefined;
      dependents.invalidate(file);
    },

    resolveId: {
      filter: { id: new RegExp(`^(?:${EMIT_SPECIFIER}|${DECORATION_MODULE.specifier})$`) },
      async handler(specifier, importer, hookOptions) {
        if (specifier === DECORATION_MODULE.specifier) return DECORATION_MODULE.id;
        // A class in a workspace package may implement a tagged interface although that package does not depend on us.
        const own = await this.resolve(specifier, importer, hookOptions);
        return own ?? this.resolve(specifier, posix.join(config.root, "package.json"), hookOptions);
      },
    },

    load: {
      filter: { id: new RegExp(`^${DECORATION_MODULE.id}$`) },
      handler: () => DECORATION_MODULE.code,
    },

    transform: {
      // Ahead of any other compiler, which would drop the interfaces and the comments.
      order: "pre",
      async handler(code, id) {
        const file = getSourceFile(id);
        if (!file || !mayConcernUs(code)) return undefined;
        const source = cache(file, code);
        const mayLower = source.mayHaveDecorators || mayHaveAccessors(code);
        const legacy = mayLower && getSettings(file).options.experimentalDecorators === true;
        const linkedNames = options.linkedNames?.() ?? [];
        const viteResolve: ViteResolve = (specifier, importer) =>
          // A package that has only types makes Vite's resolver throw.
          this.resolve(specifier, importer).then(
            (found) => found?.id,
            () => undefined,
          );
        const analysis = await getDisk().withHost(viteResolve, (host) =>
          analyze(source, { host, cache, legacy, linkedNames }),
        );

        if (config.server.watch !== null && this.environment.mode === "dev") {
          const watched = [...analysis.dependencies].filter((dependency) => !isInstalled(dependency));
          dependents.add(this.environment, id, watched);
          // This enters them in the module graph, by which Vitest finds the tests to run again.
          for (const dependency of watched) this.addWatchFile(dependency);
        }
        if (analysis.problems.length > 0) throw toError(analysis.problems);

        const lower = mayLower && !legacy;
        if (analysis.plans.length === 0 && !lower) return undefined;
        // The compiler that comes next has its own words for a syntax error.
        if (source.parsed instanceof SyntaxError) return undefined;
        const problems: Problem[] = [];
        const edits = editModule(source.parsed, analysis.plans, lower, (offset, message) => {
          problems.push(createProblem(source, offset, message));
        });
        if (problems.length > 0) throw toError(problems);
        if (!edits.hasChanged()) return undefined;
        return { code: edits.toString(), map: edits.generateMap({ source: file, hires: "boundary" }) };
      },
    },
  };

  const compile: Plugin = {
    name: "allure-attributes:compile",
    enforce: "pre",
    transform(code, id) {
      const file = getSourceFile(id);
      if (!file) return undefined;
      // Vite compiles no .cts file.
      const isSkipped = file.endsWith(".cts") && mayConcernUs(code);
      if (!isSkipped && !mayHaveDecorators(code)) return undefined;
      const settings = getSettings(file);
      const isMissed = settings.options.experimentalDecorators && !(settings.isCovered && isTypeScript(file));
      return isSkipped || isMissed ? compileWithOptions(config.root, file, code, settings.options) : undefined;
    },
  };

  return [transform, compile];
};
