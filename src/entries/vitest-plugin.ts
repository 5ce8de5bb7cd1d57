// The entry point `allure-attributes/vitest-plugin`.
import { resolve } from "node:path";
import type { Plugin, ViteUserConfig } from "vitest/config";
import { createTransformPlugins } from "../../transformer/vite.js";
import { loadSettings } from "../config/load.js";
import type { AllureOptions, Settings } from "../config/options.js";
import { createBrowserPlugin } from "../adapters/vitest/main/browser-projects.js";
import { builtModule, createRedirectPlugin } from "../adapters/vitest/main/built-modules.js";
import { createDiscoveryPlugin } from "../adapters/vitest/main/class-discovery.js";
import { answerInRun, joinRun } from "../adapters/vitest/main/join-run.js";
import { PLUGIN_NAME, type PluginApi } from "../adapters/vitest/main/plugin-api.js";
import { reachProjects } from "../adapters/vitest/main/project-list.js";
import { checkVitestVersion } from "../adapters/vitest/main/version-check.js";
import "./parts/platform.js";

export type { AllureOptions };

/** The whole set-up for Vitest: it compiles decorators of both dialects, runs the transformer and writes the results. */
export const allureAttributes = (options: AllureOptions = {}): Plugin[] => {
  checkVitestVersion();
  let settings: Settings | undefined;
  const api: PluginApi = { getSettings: (root, warn) => (settings ??= loadSettings(options, root, warn)) };
  const linkedNames = (): readonly string[] => settings?.failExceptions ?? [];
  // A `vite build` with this config loads no settings.
  const lowerDecorators = (): boolean => (settings ?? options).lowerDecorators !== false;

  const reporting = (): Plugin => ({
    name: PLUGIN_NAME,
    api,
    configureVitest: ({ vitest }) => {
      joinRun(vitest);
    },
  });
  const plugins = (): Plugin[] => [
    createDiscoveryPlugin(),
    ...createTransformPlugins({ linkedNames, lowerDecorators }),
    createRedirectPlugin(),
    createBrowserPlugin(answerInRun),
    reporting(),
  ];
  const config = async ({ test, root = "" }: ViteUserConfig): Promise<void> => {
    if (!test?.projects) return;
    test.projects = await reachProjects(test.projects, resolve(test.root ?? root), plugins);
    test.globalSetup = [builtModule("esm/vitest-global-setup.js"), ...[test.globalSetup ?? []].flat()];
  };
  return [...plugins(), { name: `${PLUGIN_NAME}:projects`, config }];
};
