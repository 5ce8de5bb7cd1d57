// Finds the file that holds a module's types, as TypeScript would. Vite's resolver looks for code, and so misses these.
import { posix } from "node:path";
import { isScript, isTypeScript } from "../syntax/file-kinds.js";
import type { Files } from "./files.js";

const EXTENSIONS = [".ts", ".tsx", ".d.ts", ".mts", ".js", ".jsx", ".mjs"];
const CONDITIONS = new Set(["types", "node", "import", "default"]);

interface Manifest {
  readonly type?: unknown;
  readonly exports?: unknown;
  readonly imports?: unknown;
  readonly types?: unknown;
  readonly typings?: unknown;
  readonly main?: unknown;
}

const readManifest = (files: Files, folder: string): Manifest | undefined => {
  const text = files.read(`${folder}/package.json`);
  try {
    return text === undefined ? undefined : (JSON.parse(text.replace(/^\uFEFF/, "")) as Manifest);
  } catch {
    // Vite reports a broken manifest if the package is really imported.
    return undefined;
  }
};

const findFile = (files: Files, path: string): string | undefined => {
  const [, stem, format] = /^(.*)\.([cm]?)jsx?$/.exec(path) ?? [];
  const sources = stem ? [`${stem}.${format}ts`, `${stem}.tsx`, `${stem}.d.${format}ts`] : [];
  return [...sources, ...(isScript(path) ? [path] : []), ...EXTENSIONS.map((extension) => path + extension)].find(
    files.isFile,
  );
};

/** The file for a path that may lack its extension, have that of the compiled file, or name a folder. */
export const resolvePath = (files: Files, path: string): string | undefined => {
  const file = findFile(files, path);
  if (file) return file;
  const manifest = readManifest(files, path);
  return [manifest?.types, manifest?.typings, manifest?.main, "index"]
    .filter((entry) => typeof entry === "string")
    .flatMap((entry) => [posix.join(path, entry), posix.join(path, entry, "index")])
    .map((candidate) => findFile(files, candidate))
    .find(Boolean);
};

const listTargets = (target: unknown): string[] => {
  if (typeof target === "string") return [target];
  if (Array.isArray(target)) return target.flatMap(listTargets);
  if (typeof target !== "object" || target === null) return [];
  return Object.entries(target).flatMap(([condition, inner]) => (CONDITIONS.has(condition) ? listTargets(inner) : []));
};

const resolveInMap = (files: Files, folder: string, map: unknown, subpath: string): string | undefined => {
  const hasSubpaths = typeof map === "object" && map !== null && Object.keys(map).some((key) => /^[.#]/.test(key));
  const entries = Object.entries(hasSubpaths ? map : { ".": map });
  const matches = entries.flatMap(([key, target]) => {
    const [prefix = "", suffix] = key.split("*");
    if (suffix === undefined) return key === subpath ? [{ rank: Infinity, targets: listTargets(target) }] : [];
    if (!subpath.startsWith(prefix) || !subpath.endsWith(suffix)) return [];
    const star = subpath.slice(prefix.length, subpath.length - suffix.length);
    return [{ rank: prefix.length, targets: listTargets(target).map((path) => path.replaceAll("*", star)) }];
  });
  const [best] = matches.toSorted((a, b) => b.rank - a.rank);
  const found = (best?.targets ?? []).flatMap((target) => findFile(files, posix.join(folder, target)) ?? []);
  return found.find(isTypeScript) ?? found[0];
};

const listFoldersAbove = (file: string): string[] => {
  const folder = posix.dirname(file);
  return folder === file ? [] : [folder, ...listFoldersAbove(folder)];
};

const findPackageFolder = (files: Files, file: string): string | undefined =>
  listFoldersAbove(file).find((folder) => files.isFile(`${folder}/package.json`));

/** Whether the nearest package.json says `"type": "module"`. */
export const isInModulePackage = (files: Files, file: string): boolean => {
  const folder = findPackageFolder(files, file);
  return folder !== undefined && readManifest(files, folder)?.type === "module";
};

/** The file for a specifier from the `imports` field of the importer's package.json. */
export const resolveSubpathImport = (files: Files, specifier: string, importer: string): string | undefined => {
  const folder = findPackageFolder(files, importer);
  return folder && resolveInMap(files, folder, readManifest(files, folder)?.imports, specifier);
};

/** The file for a specifier that names an installed package, which may have nothing but types. */
export const resolvePackage = (files: Files, specifier: string, importer: string): string | undefined => {
  const [, name, subpath = ""] = /^((?:@[^/]+\/)?[^/]+)(\/.*)?$/.exec(specifier) ?? [];
  if (!name) return undefined;
  const names = [name, `@types/${name.replace(/^@([^/]+)\//, "$1__")}`];
  let untyped: string | undefined;
  for (const folder of listFoldersAbove(importer)) {
    for (const root of names.map((candidate) => posix.join(folder, "node_modules", candidate))) {
      const map = readManifest(files, root)?.exports;
      const file = map ? resolveInMap(files, root, map, `.${subpath}`) : resolvePath(files, root + subpath);
      if (file && isTypeScript(file)) return file;
      untyped ??= file;
    }
  }
  return untyped;
};
