// Which test files a project shares with an earlier one. A run of some projects has to find what a run of all finds.
import { dirname, resolve } from "node:path";
import type { TestProjectInlineConfiguration, ViteUserConfig } from "vitest/config";
import type { TestProject, Vitest } from "vitest/node";
import { findConfigFile, FOLDER_PLUGIN_NAME, listProjectPaths, nameOfFolder } from "./project-list.js";

/** A project as the config defines it. */
interface DefinedProject {
  name: string;
  /** Where its patterns start. */
  folder: string;
  /** Its options, and those of the config that it extends. */
  configs: ViteUserConfig[];
}

const isFolderProject = (plugins: readonly unknown[] = []): boolean =>
  plugins.some((plugin) => Object(plugin).name === FOLDER_PLUGIN_NAME);

const evaluate = async <Config>(vitest: Vitest, config: unknown): Promise<Config> =>
  typeof config === "function" ? config({ command: "serve", mode: vitest.vite.config.mode }) : (config as Config);

const loadConfig = async (vitest: Vitest, file: string): Promise<ViteUserConfig> =>
  evaluate(vitest, (await vitest.import<{ default?: unknown }>(file)).default ?? {});

const define = (configs: ViteUserConfig[], root: string, defaultName: string): DefinedProject => {
  const { name, dir } = Object.assign({}, ...configs.map(({ test }) => test));
  return {
    name: (typeof name === "object" ? name.label : name) || defaultName,
    folder: resolve(root, dir ?? ""),
    configs,
  };
};

/** Each browser of a project is a project of its own. */
const perBrowser = (defined: DefinedProject): DefinedProject[] => {
  const { enabled, instances = [] } = Object.assign({}, ...defined.configs.map(({ test }) => test?.browser));
  if (!enabled) return [defined];
  return instances.map(({ name, browser }: { name?: string; browser: string }) => ({
    ...defined,
    name: name ?? (defined.name ? `${defined.name} (${browser})` : browser),
  }));
};

/** All projects, also those that `--project` leaves out, in Vitest's order: inline ones, config files, and folders. */
const listDefinedProjects = async (vitest: Vitest): Promise<DefinedProject[]> => {
  const { projects, root } = vitest.config;
  if (!projects) return perBrowser(define([await loadConfig(vitest, vitest.vite.config.configFile!)], root, ""));
  const [inline, inFiles, inFolders]: DefinedProject[][] = [[], [], []];
  for (const [index, definition] of projects.filter((each) => typeof each !== "string").entries()) {
    const config = await evaluate<TestProjectInlineConfiguration>(vitest, definition);
    const base = config.extends ?? Number.parseInt(vitest.version) >= 5;
    const file = base === true ? vitest.vite.config.configFile : base && resolve(root, base);
    const configs = [...(file ? [await loadConfig(vitest, file)] : []), config];
    const defined = define(configs, resolve(root, config.test?.root ?? config.root ?? ""), String(index));
    (isFolderProject(config.plugins) ? inFolders : inline)!.push(defined);
  }
  for (const file of (await listProjectPaths(projects, root)).flatMap((path) => findConfigFile(path) ?? [])) {
    const config = await loadConfig(vitest, file);
    inFiles!.push(define([config], resolve(dirname(file), config.test?.root ?? ""), nameOfFolder(dirname(file))));
  }
  return [...inline!, ...inFiles!, ...inFolders!].flatMap(perBrowser);
};

const globDefined = async ({ folder, configs }: DefinedProject): Promise<string[]> => {
  // Vite joins the lists of a config and of the one that it extends.
  const patterns = (key: "include" | "exclude" | "includeSource", byDefault: string[]): string[] =>
    configs.some(({ test }) => test?.[key]) ? configs.flatMap(({ test }) => test?.[key] ?? []) : byDefault;
  const { glob } = await import("tinyglobby");
  return glob([...patterns("include", ["**/*.{test,spec}.?(c|m)[jt]s?(x)"]), ...patterns("includeSource", [])], {
    cwd: folder,
    ignore: patterns("exclude", ["**/node_modules/**", "**/.git/**"]),
    absolute: true,
    dot: true,
    expandDirectories: false,
  });
};

/** A project whose place among the others is not known is taken to share all, which hides no failure. */
const findUnderFilter = async (
  vitest: Vitest,
  files: Map<TestProject, string[]>,
): Promise<Map<TestProject, string[]>> => {
  const shared = new Map(files);
  const waiting = new Map([...files.keys()].map((project) => [project.name, project]));
  const seen = new Set<string>();
  for (const defined of await listDefinedProjects(vitest).catch(() => [])) {
    if (waiting.size === 0) break;
    const project = waiting.get(defined.name);
    waiting.delete(defined.name);
    if (project)
      shared.set(
        project,
        files.get(project)!.filter((file) => seen.has(file)),
      );
    for (const file of project ? files.get(project)! : await globDefined(defined)) seen.add(file);
  }
  return shared;
};

/** For each of the projects that are reported, the test files that an earlier project has too. */
export const findSharedFiles = async (
  vitest: Vitest,
  projects: readonly TestProject[],
): Promise<Map<TestProject, string[]>> => {
  const isFiltered =
    vitest.config.project.length > 0 &&
    (vitest.config.projects !== undefined || projects.some(({ config }) => config.browser.enabled));
  if (projects.length < 2 && !isFiltered) return new Map();
  const rank = ({ vite }: TestProject): number => Number(isFolderProject(vite.config.plugins));
  const glob = async (project: TestProject) => [project, (await project.globTestFiles()).testFiles] as const;
  const files = new Map(await Promise.all(projects.toSorted((a, b) => rank(a) - rank(b)).map(glob)));
  if (isFiltered) return findUnderFilter(vitest, files);
  const seen = new Set<string>();
  return new Map(
    [...files].map(([project, own]) => [project, own.filter((file) => seen.has(file) || !seen.add(file))]),
  );
};
