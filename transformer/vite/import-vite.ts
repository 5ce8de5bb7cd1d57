import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

/** Vite's exports. */
export type Vite = typeof import("vite");

/** The Vite that is running is Vitest's, which a strict package manager shows neither to us nor to the project. */
export const importVite = (root: string): Promise<Vite> => {
  for (const path of [join(root, "package.json"), import.meta.url]) {
    try {
      const vitest = createRequire(path).resolve("vitest/package.json");
      return import(pathToFileURL(createRequire(vitest).resolve("vite")).href) as Promise<Vite>;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
    }
  }
  throw new Error(`Vitest cannot be found from ${root}. Install it there, next to allure-attributes.`);
};
