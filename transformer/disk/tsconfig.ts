import { posix } from "node:path";
import type { PathsMatcher, TsConfigJson, TsConfigResult } from "get-tsconfig";
import { lazyRequire } from "../lazy-require.js";
import type { Files } from "./files.js";

const getTsconfig = lazyRequire<typeof import("get-tsconfig")>("get-tsconfig");

/** The settings that apply to a file. */
export interface Tsconfig {
  readonly options: TsConfigJson.CompilerOptions;
  /** The places where `paths` and `baseUrl` say that a specifier may be. */
  readonly matchPaths: PathsMatcher;
  /** Whether Vite too will apply these settings to the file. */
  readonly isCovered: boolean;
}

interface Loaded extends Omit<Tsconfig, "isCovered"> {
  includes(file: string): boolean;
  /** The projects that it refers to. */
  readonly references: readonly string[];
}

const NONE: Tsconfig = { options: {}, matchPaths: () => [], isCovered: true };

const load = (path: string): Loaded => {
  const { parseTsconfig, createFilesMatcher, createPathsMatcher } = getTsconfig();
  const result: TsConfigResult = { path, config: parseTsconfig(path) };
  const matchFile = createFilesMatcher(result);
  return {
    options: result.config.compilerOptions ?? {},
    matchPaths: createPathsMatcher(result) ?? NONE.matchPaths,
    includes: (file) => matchFile(file) !== undefined,
    references: (result.config.references ?? [])
      .map((reference) => posix.join(posix.dirname(path), reference.path))
      .map((target) => (target.endsWith(".json") ? target : posix.join(target, "tsconfig.json"))),
  };
};

/**
 * Returns a function that finds a file's settings: those of the nearest tsconfig.json that includes it, itself or through
 * a reference, or else those of the nearest one. `forced` names the one tsconfig to use everywhere.
 */
export const createTsconfigFinder = (files: Files, forced?: string): ((file: string) => Tsconfig) => {
  const loaded = new Map<string, Loaded>();
  const get = (path: string): Loaded[] => {
    if (!files.isFile(path)) return [];
    if (!loaded.has(path)) loaded.set(path, load(path));
    return [loaded.get(path)!];
  };

  return (file) => {
    const [only] = forced ? get(forced) : [];
    if (only) return { ...only, isCovered: false };
    let nearest: Loaded | undefined;
    for (
      let folder = posix.dirname(file), below = file;
      folder !== below;
      below = folder, folder = posix.dirname(folder)
    ) {
      const [config] = get(posix.join(folder, "tsconfig.json"));
      if (!config) continue;
      const owner = [...config.references.flatMap(get), config].find((candidate) => candidate.includes(file));
      // Vite 7 stops at the nearest one, and Vite 8 does not.
      if (owner) return { ...owner, isCovered: nearest === undefined };
      nearest ??= config;
    }
    return nearest ? { ...nearest, isCovered: false } : NONE;
  };
};
