import type { TestProject } from "vitest/node";
import type { Settings } from "../../../config/options.js";
import type { Warn } from "../../../platform/warnings.js";

export const PLUGIN_NAME = "allure-attributes";

/** What a plugin instance offers through Vite's `api` field. */
export interface PluginApi {
  getSettings(root: string, warn: Warn): Settings;
}

/** The project's own plugin, or else the root's. */
export const findPlugin = (project: TestProject): PluginApi | undefined =>
  [project, project.vitest].flatMap(({ vite }) => vite.config.plugins).find(({ name }) => name === PLUGIN_NAME)?.api;
