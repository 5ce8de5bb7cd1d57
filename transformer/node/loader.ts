import { resolve } from "node:path";
import { isInstalled, isTypeScript } from "../syntax/file-kinds.js";
import { openSourceFile, type SourceFile } from "./source-file.js";
import { createWorkspace, type LoaderSettings, withForwardSlashes } from "./workspace.js";

/** What Node's hooks ask of the transformer. Each thread has one. Paths are the platform's. */
export interface Loader {
  /** Replaces the settings, and forgets all that was read. */
  configure(settings: LoaderSettings): void;
  /** Forgets all that was read. */
  refresh(): void;
  open(path: string): SourceFile | undefined;
  /** Throws if one of these files needed the transformer, and Node had loaded it before our hooks were there. */
  checkLoaded(paths: readonly string[]): void;
  /** The file that TypeScript would take for an import on which Node failed. Throws Node's error if there is none. */
  resolveAfter(error: unknown, specifier: string, importer: string | null | undefined): string;
}

/** The last two are for aliases such as `@pages` and `#pages`. */
const NOT_FOUND = new Set<unknown>([
  "MODULE_NOT_FOUND",
  "ERR_MODULE_NOT_FOUND",
  "ERR_UNSUPPORTED_DIR_IMPORT",
  "ERR_INVALID_MODULE_SPECIFIER",
  "ERR_PACKAGE_IMPORT_NOT_DEFINED",
]);

const describeMissed = (paths: readonly string[]): string =>
  "These files were loaded before allure-attributes could set up its transformer, so the steps and masks on their " +
  `interfaces would be lost:\n${paths.map((path) => `  ${path}\n`).join("")}` +
  "The config, or a file that is loaded before it, imports them. Move what it needs to a file that does not lead to " +
  "them, or use `import type` if it needs only types.";

/** It reads nothing until it is asked. */
export const createLoader = (): Loader => {
  let workspace = createWorkspace({});
  const opened = new Set<string>();
  return {
    configure(settings) {
      workspace = createWorkspace(settings);
    },
    refresh() {
      workspace = createWorkspace(workspace.settings);
    },
    open(path) {
      opened.add(path);
      return openSourceFile(workspace, path);
    },
    checkLoaded(paths) {
      const isMissed = (path: string): boolean =>
        !opened.has(path) && openSourceFile(workspace, path)?.needsTransformer === true;
      const missed = [...new Set(paths)].filter(isMissed);
      if (missed.length > 0) throw new Error(describeMissed(missed));
    },
    resolveAfter(error, specifier, importer) {
      const file = withForwardSlashes(importer ?? "");
      const applies = NOT_FOUND.has((error as NodeJS.ErrnoException).code) && isTypeScript(file) && !isInstalled(file);
      const found = applies ? workspace.resolve(specifier, file) : undefined;
      if (!found) throw error;
      return resolve(found);
    },
  };
};
