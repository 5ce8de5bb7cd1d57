import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { installLoader, installRequireHooks } from "../../../../transformer/node/install.js";
import { getHookKind, listCompiledFiles } from "./internals.js";

/** What the transformer needs to know of the config. */
export interface TransformerOptions {
  /** Interfaces to link to their classes even though they have no tags. */
  readonly linkedNames?: readonly string[];
  /** The absolute path of the config's `tsconfig`, if it has that option. */
  readonly tsconfig?: string;
  /** With `false`, all decorators are left to Playwright, which compiles them as standard ones. */
  readonly lowerDecorators?: boolean;
}

/** Workers get the environment of the main process, and not its arguments. */
const TSCONFIG_ARGUMENT = "ALLURE_ATTRIBUTES_PLAYWRIGHT_TSCONFIG";

/** Playwright takes a folder too. */
const toFile = (tsconfig: string): string =>
  statSync(tsconfig, { throwIfNoEntry: false })?.isDirectory() ? join(tsconfig, "tsconfig.json") : tsconfig;

const readTsconfigArgument = (): string | undefined => {
  const { tsconfig } = parseArgs({ options: { tsconfig: { type: "string" } }, strict: false }).values;
  if (typeof tsconfig === "string") process.env[TSCONFIG_ARGUMENT] = toFile(resolve(tsconfig));
  return process.env[TSCONFIG_ARGUMENT];
};

/** Covers the files that a CommonJS config imports after this package, before it has called `installTransformer`. */
export const prepareTransformer = (): void => {
  installRequireHooks({ tsconfig: readTsconfigArgument(), otherDecorators: "compile" });
};

/**
 * Has Playwright compile each file that it loads from here on as the transformer left it. Call it from the config, in
 * every process that loads that. Throws if it cannot.
 */
export const installTransformer = ({
  linkedNames,
  tsconfig,
  lowerDecorators = true,
}: TransformerOptions = {}): void => {
  // A worker starts with the list of the whole run, whether it has loaded a file or not.
  const isWorker = process.env.TEST_WORKER_INDEX !== undefined;
  const compiledFiles = listCompiledFiles();
  installLoader(
    {
      linkedNames,
      tsconfig: readTsconfigArgument() ?? (tsconfig && toFile(tsconfig)),
      otherDecorators: lowerDecorators ? "compile" : "leave",
      compiledFiles: isWorker ? compiledFiles : undefined,
    },
    { hookKind: getHookKind(), loadedModules: isWorker ? [] : [...compiledFiles.keys()] },
  );
};
