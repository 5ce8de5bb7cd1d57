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

type FindTsconfig = (file: string) => Tsconfig;

const isRelative = (specifier: string): boolean => /^\.\.?(?:\/|$)/.test(specifier);

const toKey = (specifier: string, importer: string): string => `${posix.dirname(importer)}\0${specifier}`;

const inProject = (files: Files, file: string | undefined): Resolution | undefined =>
  file === undefined ? undefined : { file: files.realPath(file), isPackage: false };

const resolveRelative = (files: Files, specifier: string, importer: string): Resolution | undefined =>
  inProject(files, resolvePath(files, posix.join(posix.dirname(importer), specifier)));

/** `bundled` is the file that a bundler would take, if one was asked. */
const resolveBare = (
  files: Files,
  findTsconfig: FindTsconfig,
  [specifier, importer]: [string, string],
  bundled?: string,
): Resolution | undefined => {
  if (bundled && !isInstalled(bundled) && isTypeScript(bundled)) return inProject(files, bundled);

  const mapped = isInstalled(importer) ? [] : findTsconfig(importer).matchPaths(specifier);
  const own = specifier.startsWith("#") ? resolveSubpathImport(files, specifier, importer) : undefined;
  const local = mapped.map((path) => resolvePath(files, path)).find(Boolean) ?? own;
  if (local) return inProject(files, local);
  const typed = resolvePackage(files, specifier, importer);
  const file = bundled && !isInstalled(bundled) && !typed ? undefined : (typed ?? bundled);
  return file ? { file: files.realPath(file), isPackage: true } : inProject(files, bundled);
};

/** A host that goes by the disk and tsconfig.json alone. */
export const createDiskHost = (files: Files, findTsconfig: FindTsconfig): Host => {
  const known = new Map<string, Resolution | undefined>();
  return {
    readFile: files.read,
    resolve(specifier, importer) {
      const key = toKey(specifier, importer);
      if (known.has(key) || isBuiltin(specifier)) return known.get(key);
      const resolution = isRelative(specifier)
        ? resolveRelative(files, specifier, importer)
        : resolveBare(files, findTsconfig, [specifier, importer]);
      known.set(key, resolution);
      return resolution;
    },
  };
};

/**
 * The analysis is synchronous, for TypeScript's sake, and Vite's resolver is not. So a job runs with what is known, and
 * runs again once the specifiers that it missed are resolved.
 */
export const createHostRunner = (files: Files, findTsconfig: FindTsconfig): HostRunner => {
  const known = new Map<string, Resolution | undefined>();

  const resolveWithVite = async (
    request: [string, string],
    viteResolve: ViteResolve,
  ): Promise<Resolution | undefined> => {
    // An alias to a file that has only types comes back as a path with no such file, which is still a lead.
    const id = (await viteResolve(...request))?.replace(/\?.*/, "");
    const bundled = id && /^(?:\/|\w:)/.test(id) ? resolvePath(files, id) : undefined;
    return resolveBare(files, findTsconfig, request, bundled);
  };

  return async (viteResolve, job) => {
    for (;;) {
      const missed = new Map<string, [specifier: string, importer: string]>();
      const result = job({
        readFile: files.read,
        resolve(specifier, importer) {
          const key = toKey(specifier, importer);
          if (known.has(key) || isBuiltin(specifier)) return known.get(key);
          if (isRelative(specifier)) known.set(key, resolveRelative(files, specifier, importer));
          else missed.set(key, [specifier, importer]);
          return known.get(key);
        },
      });
      if (missed.size === 0) return result;
      await Promise.all(
        [...missed].map(async ([key, request]) => known.set(key, await resolveWithVite(request, viteResolve))),
      );
    }
  };
};
