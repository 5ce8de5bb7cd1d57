// Our modules that Vitest loads by their paths. These exist only as ESM, and this one may be in the CJS build.
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { getPosixPath } from "allure-js-commons/sdk/reporter";
import type { Plugin } from "vite";
import { EMIT_SPECIFIER } from "../../../../transformer/analysis/plan.js";
import { PLUGIN_NAME } from "./plugin-api.js";

/** @param path From `dist`. */
export const builtModule = (path: string): string => join(dirname(fileURLToPath(import.meta.url)), "..", path);

const idOf = (path: string): string => getPosixPath(builtModule(path));

const ENTRIES: Record<string, string> = {
  "allure-attributes": "index.js",
  [EMIT_SPECIFIER]: "emit.js",
  "allure-attributes/vitest": "vitest.js",
};

/**
 * Gives tests the runner's copy of our code, which a worker has loaded already. An import that would lead elsewhere,
 * as to another version or through an alias, is left alone, and so are a browser and a Vite build that shares the config.
 */
export const createRedirectPlugin = (): Plugin => {
  let isForWorkers = false;
  return {
    name: `${PLUGIN_NAME}:worker-entries`,
    enforce: "pre",
    configureVitest: ({ project }) => {
      isForWorkers = !project.config.browser.enabled;
    },
    resolveId: {
      filter: { id: new RegExp(`^(?:${Object.keys(ENTRIES).join("|")})$`) },
      async handler(specifier, importer, options) {
        if (!isForWorkers || !Object.hasOwn(ENTRIES, specifier)) return undefined;
        const found = await this.resolve(specifier, importer, options);
        const entry = ENTRIES[specifier];
        return found?.id === idOf(`esm/${entry}`) ? { ...found, id: idOf(`worker/${entry}`) } : found;
      },
    },
  };
};
