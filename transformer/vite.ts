import { posix } from "node:path";
import type { TsConfigJson } from "get-tsconfig";
import type { Plugin, ResolvedConfig, Rollup } from "vite";
import { type Analysis, analyze } from "./analysis/analyze.js";
import { EMIT_SPECIFIER } from "./analysis/plan.js";
import { createSourceCache, type Source } from "./analysis/source.js";
import { createFiles } from "./disk/files.js";
import { createHostRunner, type HostRunner, type ViteResolve } from "./disk/host.js";
import { createTsconfigFinder, type Tsconfig } from "./disk/tsconfig.js";
import { DECORATION_MODULE, editModule } from "./edits.js";
import { createProblem, toError } from "./problem.js";
import { isInstalled } from "./syntax/file-kinds.js";
import {
  mayCallDecorate,
  mayHaveAccessors,
  mayHaveDecorators,
  mayHaveDocTags,
  mayHaveHeritage,
} from "./syntax/outline.js";
import { compileWithOptions } from "./vite/compile.js";
import { createDependents } from "./vite/dependents.js";
import { getDeclaredOptions, hasOwnCompiler, isLegacy, needsOurLowering } from "./vite/dialect.js";
import { findCompiler, isProbeLeftOver } from "./vite/probe.js";
import { readScript, type Script } from "./vite/script.js";

type CacheKeyGenerator = (module: { id: string; sourceCode: string }) => string | false | undefined;

/** Vitest 3 has no module cache, and 4 has it under the experimental name. */
interface VitestContext {
  defineCacheKeyGenerator?(generator: CacheKeyGenerator): void;
  experimental_defineCacheKeyGenerator?(generator: CacheKeyGenerator): void;
}

/** The settings are functions, as they are known only once Vitest has its root. */
export interface TransformOptions {
  /** The interfaces to link to their classes even though they have no tags. */
  readonly linkedNames?: () => readonly string[];
  /** Whether to compile decorators that nothing else would. On by default. */
  readonly lowerDecorators?: () => boolean;
}

const NAME = "allure-attributes:transform";

const mayConcernUs = (code: string): boolean =>
  mayHaveHeritage(code) ||
  mayHaveDecorators(code) ||
  mayHaveAccessors(code) ||
  mayHaveDocTags(code) ||
  mayCallDecorate(code);

const findConcern = (id: string, code: string): Script | undefined => {
  const script = readScript(id, code);
  return script && mayConcernUs(script.text) ? script : undefined;
};

const isEmpty = ({ plans, functions, problems }: Analysis): boolean =>
  plans.length + functions.length + problems.length === 0;

/** The Vite plugins that run the transformer and make decorators of both dialects work under Vitest. */
export const createTransformPlugins = (options: TransformOptions): Plugin[] => {
  const cache = createSourceCache();
  const dependents = createDependents();
  /** The modules that Vite's compiler has to be given with settings that it would not have applied, by id. */
  const toCompile = new Map<string, { script: Script; declared: TsConfigJson.CompilerOptions }>();
  /** The modules in whose name the other plugins have been asked, by id. */
  const probed = new Map<string, Script>();
  let config: ResolvedConfig;
  let disk: { findTsconfig: (file: string) => Tsconfig; withHost: HostRunner } | undefined;

  const getDisk = (): NonNullable<typeof disk> => {
    if (disk) return disk;
    const files = createFiles();
    const findTsconfig = createTsconfigFinder(files, typeof config.tsconfig === "string" ? config.tsconfig : undefined);
    return (disk = { findTsconfig, withHost: createHostRunner(files, findTsconfig) });
  };

  const analyzeModule = async (
    context: Rollup.TransformPluginContext,
    id: string,
    source: Source,
    legacy: boolean,
  ): Promise<Analysis> => {
    const linkedNames = options.linkedNames?.() ?? [];
    const viteResolve: ViteResolve = (specifier, importer) =>
      // A package that has only types makes Vite's resolver throw.
      context.resolve(specifier, importer).then(
        (found) => found?.id,
        () => undefined,
      );
    const analysis = await getDisk().withHost(viteResolve, (host) =>
      analyze(source, { host, cache, legacy, linkedNames }),
    );
    if (config.server.watch !== null && context.environment.mode === "dev") {
      const watched = [...analysis.dependencies].filter((dependency) => !isInstalled(dependency));
      dependents.add(context.environment, id, watched);
      // This enters them in the module graph, by which Vitest finds the tests to run again.
      for (const dependency of watched) context.addWatchFile(dependency);
    }
    return analysis;
  };

  const transform: Plugin & { configureVitest(context: VitestContext): void } = {
    name: NAME,
    enforce: "pre",

    configResolved(resolved) {
      config = resolved;
    },

    configureVitest(context: VitestContext) {
      // The cache is keyed by a file's own text, and what comes of these depends on other files and on tsconfig.json.
      const generator: CacheKeyGenerator = ({ id, sourceCode }) => (findConcern(id, sourceCode) ? false : undefined);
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
      async handler(code, id, hookOptions) {
        const script = findConcern(id, code);
        if (!script) {
          toCompile.delete(id);
          return undefined;
        }
        const { file, path } = script;
        const source = cache(file, script.text);
        const { hasDecorators, hasAccessors } = source;
        const mayLower = hasDecorators || hasAccessors;
        const isAllowed = options.lowerDecorators?.() ?? true;
        // The other plugins are not asked about a file that stays as it is, whatever they would say.
        if (mayLower && !isAllowed && isEmpty(await analyzeModule(this, id, source, true))) return undefined;
        if (mayLower) probed.set(id, script);
        const compiler = mayLower ? await findCompiler(this, NAME, script, hasAccessors, hookOptions) : undefined;
        // Its script comes by again, as a module of its own.
        if (script.isComponent && compiler?.dialect === "unknown") return undefined;
        const getDeclared = (): TsConfigJson.CompilerOptions =>
          getDeclaredOptions(file, getDisk().findTsconfig(file), config, compiler);
        const legacy = mayLower && isLegacy(compiler, getDeclared());
        const analysis = await analyzeModule(this, id, source, legacy);

        const { plans, functions } = analysis;
        const lower = isAllowed && mayLower && !legacy && needsOurLowering(compiler, plans.length > 0, hasDecorators);
        const problems = [...analysis.problems];
        const report = (offset: number, message: string): void => {
          problems.push(createProblem(source, offset, message));
        };
        // The compiler that comes next has its own words for a syntax error.
        const edits =
          problems.length === 0 &&
          (plans.length + functions.length > 0 || lower) &&
          !(source.parsed instanceof SyntaxError)
            ? editModule(source.parsed, plans, lower, report, { document: code, functions })
            : undefined;
        if (problems.length > 0)
          throw toError(problems.map((each) => (each.file === file ? { ...each, file: path } : each)));

        const isLeftOver = !compiler || (compiler.isDefault && compiler.dialect !== "legacy");
        const isMissed = isAllowed && legacy && hasDecorators && isLeftOver;
        // Vite compiles no .cts file.
        const isSkipped = file.endsWith(".cts") && !compiler && (edits?.hasChanged() ?? false);
        if ((isMissed || isSkipped) && hasOwnCompiler(config)) toCompile.set(id, { script, declared: getDeclared() });
        else toCompile.delete(id);

        if (!edits?.hasChanged()) return undefined;
        return { code: edits.toString(), map: edits.generateMap({ source: path, hires: "boundary" }) };
      },
    },
  };

  const compile = (enforce: "pre" | "post"): Plugin => ({
    name: `allure-attributes:compile-${enforce}`,
    enforce,
    transform(code, id) {
      const job = toCompile.get(id);
      // A component has to wait until Vue's plugin has made JavaScript of it.
      if (!job || job.script.isComponent !== (enforce === "post")) return undefined;
      return compileWithOptions(
        config.root,
        enforce === "post" ? job.script.path : job.script.file,
        code,
        job.declared,
      );
    },
  });

  const check: Plugin = {
    name: "allure-attributes:check",
    enforce: "post",
    transform: {
      order: "post",
      handler(code, id) {
        const script = probed.get(id);
        probed.delete(id);
        if (!script || !isProbeLeftOver(code, script)) return;
        throw new Error(
          `${script.path}: One of your plugins caches by a file's name alone, and gave back the sample class by which ` +
            "allure-attributes finds your compiler. Turn that cache off or, if the file has none of Allure's " +
            "decorators and tags, set lowerDecorators: false.",
        );
      },
    },
  };

  return [transform, compile("pre"), compile("post"), check];
};
