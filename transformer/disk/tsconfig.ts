import { posix } from "node:path";
import type { PathsMatcher, TsConfigJson, TsConfigResult } from "get-tsconfig";
import { parse } from "jsonc-parser";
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

/** Playwright runs with a tsconfig that TypeScript refuses, so we must too. A runner that minds will say so itself. */
const readLeniently = (files: Files, path: string): TsConfigResult["config"] => {
  let config: TsConfigResult["config"];
  try {
    config = getTsconfig().parseTsconfig(path);
  } catch {
    // What it extends is missing.
    const { extends: _base, ...own } = (parse(files.read(path)!) ?? {}) as TsConfigJson;
    config = own;
  }
  const { paths = {} } = config.compilerOptions ?? {};
  for (const [pattern, targets] of Object.entries(paths)) {
    // With no `baseUrl`, each has to start with a dot.
    paths[pattern] = targets.map((target) => (/^(?:\.\.?\/|\/|\w:)/.test(target) ? target : `./${target}`));
  }
  return config;
};

const load = (files: Files, path: string): Loaded => {
  const { createFilesMatcher, createPathsMatcher } = getTsconfig();
  const result: TsConfigResult = { path, config: readLeniently(files, path) };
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
    if (!loaded.has(path)) loaded.set(path, load(files, path));
    return [loaded.get(path)!];
  };

  // Playwright takes the paths of the nearest one and of its references, whatever they include.
  const withPathsOf = (nearest: Loaded, owner: Loaded): Loaded => {
    const all = [...new Set([owner, nearest, ...nearest.references.flatMap(get)])];
    return { ...owner, matchPaths: (specifier) => all.flatMap(({ matchPaths }) => matchPaths(specifier)) };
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
      const isCovered = nearest === undefined;
      nearest ??= config;
      if (owner) return { ...withPathsOf(nearest, owner), isCovered };
    }
    return nearest ? { ...withPathsOf(nearest, nearest), isCovered: false } : NONE;
  };
};
