// Reads the option `projects` as Vitest does, for the projects that Vitest gives a plugin no way to reach.
import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import type { Plugin, TestProjectConfiguration, TestProjectInlineConfiguration } from "vitest/config";
import { PLUGIN_NAME } from "./plugin-api.js";

/** Marks an inline project that stands for a folder with no config file. */
export const FOLDER_PLUGIN_NAME = `${PLUGIN_NAME}:folder`;

const CONFIG_FILES = ["vitest", "vite"].flatMap((tool) =>
  ["ts", "mts", "cts", "js", "mjs", "cjs"].map((ending) => `${tool}.config.${ending}`),
);

/** The config file that a path in `projects` is, or holds. A path that does not exist is left for Vitest to refuse. */
export const findConfigFile = (path: string): string | undefined =>
  statSync(path, { throwIfNoEntry: false })?.isDirectory()
    ? CONFIG_FILES.map((name) => join(path, name)).find((file) => existsSync(file))
    : path;

/** What Vitest calls the project in a folder, unless its config gives a name. */
export const nameOfFolder = (folder: string): string => {
  const manifest = join(folder, "package.json");
  const name: unknown = existsSync(manifest) ? JSON.parse(readFileSync(manifest, "utf8")).name : undefined;
  return typeof name === "string" && name ? name : basename(folder);
};

/** The files and folders that the paths and the patterns among the projects stand for, in Vitest's order. */
export const listProjectPaths = async (
  projects: readonly TestProjectConfiguration[],
  root: string,
): Promise<string[]> => {
  const texts = projects.flatMap((each) => (typeof each === "string" ? each.replace("<rootDir>", root) : []));
  if (texts.length === 0) return [];
  const { glob, isDynamicPattern } = await import("tinyglobby");
  const matches = await glob(
    texts.filter((text) => isDynamicPattern(text)),
    {
      cwd: root,
      absolute: true,
      dot: true,
      onlyFiles: false,
      expandDirectories: false,
      ignore: ["**/node_modules/**", "**/*.timestamp-*", "**/.DS_Store"],
    },
  );
  return [
    ...new Set([...texts.filter((text) => !isDynamicPattern(text)), ...matches].map((path) => resolve(root, path))),
  ];
};

/** Leaves a plugin out of a project that has ours anyway, through the config that it extends or by itself. */
const unlessPresent = (plugins: readonly Plugin[]): Plugin[] => {
  const isOther = (plugin: unknown): boolean =>
    Object(plugin).name === PLUGIN_NAME && !added.includes(plugin as Plugin);
  const added = plugins.map((plugin): Plugin => ({
    ...plugin,
    apply: (config) => !((config.plugins ?? []) as unknown[]).flat(Infinity).some(isOther),
  }));
  return added;
};

/**
 * Gives our plugins to each project that has no config file of its own. Vitest gives a project none of the root's,
 * unless it extends the root.
 */
export const reachProjects = async (
  projects: readonly TestProjectConfiguration[],
  root: string,
  plugins: () => Plugin[],
): Promise<TestProjectConfiguration[]> => {
  const extend = (project: TestProjectInlineConfiguration): TestProjectInlineConfiguration =>
    project.extends === true
      ? project
      : { ...project, plugins: [...(project.plugins ?? []), ...unlessPresent(plugins())] };
  const reach = (project: TestProjectConfiguration): TestProjectConfiguration => {
    if (typeof project === "string") return project;
    if (typeof project === "function") return async (environment) => extend(await project(environment));
    return "then" in project ? project.then(extend) : extend(project);
  };
  const paths = await listProjectPaths(projects, root);
  const folders = paths.filter((path) => !findConfigFile(path));
  if (folders.length === 0) return projects.map(reach);

  const { convertPathToPattern, isDynamicPattern } = await import("tinyglobby");
  const toInline = (folder: string): TestProjectInlineConfiguration => ({
    extends: false as never,
    root: folder,
    plugins: [{ name: FOLDER_PLUGIN_NAME }],
    test: { name: nameOfFolder(folder) },
  });
  return [
    ...projects.filter((project) => typeof project !== "string"),
    ...paths.filter(findConfigFile).map((path) => (isDynamicPattern(path) ? convertPathToPattern(path) : path)),
    ...folders.map(toInline),
  ].map(reach);
};
