import { isBuiltin } from "node:module";
import { posix } from "node:path";
import type { Host, Resolution } from "../analysis/host.js";
import { isInstalled, isTypeScript } from "../syntax/file-kinds.js";
import type { Files } from "./files.js";
import type { Tsconfig } from "./tsconfig.js";
import { resolvePackage, resolvePath, resolveSubpathImport } from "./type-resolution.js";

/** Vite's own resolution, with its aliases and other plugins: the id for a specifier, if there is one. */
export type ViteResolve = (specifier: string, importer: string) => Promise<string | undefined>;

/** Runs a job that needs a `Host`. The job may run more than once, so it must change nothing. */
export type HostRunner = <Result>(viteResolve: ViteResolve, job: (host: Host) => Result) => Promise<Result>;

const isRelative = (specifier: string): boolean => /^\.\.?(?:\/|$)/.test(specifier);

/**
 * The analysis is synchronous, for TypeScript's sake, and Vite's resolver is not. So a job runs with what is known, and
 * runs again once the specifiers that it missed are resolved.
 */
export const createHostRunner = (files: Files, findTsconfig: (file: string) => Tsconfig): HostRunner => {
  const known = new Map<string, Resolution | undefined>();
  const inProject = (file: string | undefined): Resolution | undefined =>
    file === undefined ? undefined : { file: files.realPath(file), isPackage: false };

  const resolveBare = async (
    specifier: string,
    importer: string,
    viteResolve: ViteResolve,
  ): Promise<Resolution | undefined> => {
    // An alias to a file that has only types comes back as a path with no such file, which is still a lead.
    const id = (await viteResolve(specifier, importer))?.replace(/\?.*/, "");
    const bundled = id && /^(?:\/|\w:)/.test(id) ? resolvePath(files, id) : undefined;
    if (bundled && !isInstalled(bundled) && isTypeScript(bundled)) return inProject(bundled);

    const mapped = isInstalled(importer) ? [] : findTsconfig(importer).matchPaths(specifier);
    const own = specifier.startsWith("#") ? resolveSubpathImport(files, specifier, importer) : undefined;
    const local = mapped.map((path) => resolvePath(files, path)).find(Boolean) ?? own;
    if (local) return inProject(local);
    const typed = resolvePackage(files, specifier, importer);
    const file = bundled && !isInstalled(bundled) && !typed ? undefined : (typed ?? bundled);
    return file ? { file: files.realPath(file), isPackage: true } : inProject(bundled);
  };

  return async (viteResolve, job) => {
    for (;;) {
      const missed = new Map<string, [specifier: string, importer: string]>();
      const result = job({
        readFile: files.read,
        resolve(specifier, importer) {
          const folder = importer.slice(0, importer.lastIndexOf("/"));
          const key = `${folder}\0${specifier}`;
          if (known.has(key) || isBuiltin(specifier)) return known.get(key);
          if (isRelative(specifier)) known.set(key, inProject(resolvePath(files, posix.join(folder, specifier))));
          else missed.set(key, [specifier, importer]);
          return known.get(key);
        },
      });
      if (missed.size === 0) return result;
      await Promise.all(
        [...missed].map(async ([key, request]) => known.set(key, await resolveBare(...request, viteResolve))),
      );
    }
  };
};
