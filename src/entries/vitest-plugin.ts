// The entry point `allure-attributes/vitest-plugin`.
import type { Plugin, TestProjectConfiguration, ViteUserConfig } from "vitest/config";
import { createTransformPlugins } from "../../transformer/vite.js";
import { loadSettings } from "../config/load.js";
import type { AllureOptions, Settings } from "../config/options.js";
import { builtModule, createRedirectPlugin } from "../adapters/vitest/main/built-modules.js";
import { joinRun } from "../adapters/vitest/main/join-run.js";
import { PLUGIN_NAME, type PluginApi } from "../adapters/vitest/main/plugin-api.js";
import "./parts/platform.js";

export type { AllureOptions };

/** An inline project has none of the root's plugins, unless it extends the root. */
const withPlugins = (project: TestProjectConfiguration, plugins: () => Plugin[]): TestProjectConfiguration =>
  typeof project === "object" && !("then" in project) && project.extends !== true
    ? { ...project, plugins: [...(project.plugins ?? []), ...plugins()] }
    : project;

/** The whole set-up for Vitest: it compiles decorators of both dialects, runs the transformer and writes the results. */
export const allureAttributes = (options: AllureOptions = {}): Plugin[] => {
  let settings: Settings | undefined;
  const api: PluginApi = { getSettings: (root, warn) => (settings ??= loadSettings(options, root, warn)) };
  const linkedNames = (): readonly string[] => settings?.failExceptions ?? [];

  const reporting = (): Plugin => ({
    name: PLUGIN_NAME,
    api,
    configureVitest: ({ vitest }) => {
      joinRun(vitest);
    },
  });
  const plugins = (): Plugin[] => [...createTransformPlugins({ linkedNames }), createRedirectPlugin(), reporting()];
  const reachProjects = ({ test }: ViteUserConfig): void => {
    if (!test?.projects) return;
    test.projects = test.projects.map((project) => withPlugins(project, plugins));
    test.globalSetup = [builtModule("esm/vitest-global-setup.js"), ...[test.globalSetup ?? []].flat()];
  };
  return [...plugins(), { name: `${PLUGIN_NAME}:projects`, config: reachProjects }];
};
