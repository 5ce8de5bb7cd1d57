// What we know of Playwright's loader, none of which is public.
import { createRequire } from "node:module";
import { hasSynchronousHooks, type HookKind } from "../../../../transformer/node/install.js";

interface CompilationCache {
  serializeCompilationCache?(): { memoryCache?: [path: string, entry: { codePath?: string }][] };
}

const CACHE_MODULE = /[\\/]playwright[\\/]lib[\\/](?:common[\\/]index|transform[\\/]compilationCache)\.js$/;

const { cache, extensions } = createRequire(import.meta.url);

/**
 * The kind that Playwright has used, which depends on its version, on Node's and on a variable. With asynchronous
 * hooks it gives each extension a handler for `require`, and with synchronous ones they share that of `.js`.
 */
export const getHookKind = (): HookKind => {
  const { ".js": js, ".cts": cts = js } = extensions;
  return hasSynchronousHooks && cts === js ? "synchronous" : "asynchronous";
};

/** The files that Playwright has compiled in this run, and will not again, each with the path of its code. */
export const listCompiledFiles = (): Map<string, string | undefined> => {
  const entries = Object.keys(cache)
    .filter((path) => CACHE_MODULE.test(path))
    .map((path) => cache[path]!.exports as CompilationCache & { cc?: CompilationCache })
    .flatMap((exports) => (exports.cc ?? exports).serializeCompilationCache?.().memoryCache ?? []);
  return new Map(entries.map(([path, { codePath }]) => [path, codePath]));
};
