import type TS from "typescript";
import type { Host, Resolution } from "../analysis/host.js";
import { isInstalled } from "../syntax/file-kinds.js";

/** Reads and resolves as the compiler does. It remembers what it saw, so make a new one for each compilation. */
export const createHost = (ts: typeof TS, options: TS.CompilerOptions, program: TS.Program | undefined): Host => {
  const texts = new Map<string, string | undefined>();
  const resolutions = new Map<string, Resolution | undefined>();
  const cache = ts.createModuleResolutionCache(ts.sys.getCurrentDirectory(), (name) => name, options);

  const readFile = (file: string): string | undefined => {
    if (!texts.has(file)) texts.set(file, program?.getSourceFile(file)?.text ?? ts.sys.readFile(file));
    return texts.get(file);
  };

  const resolve = (specifier: string, importer: string): Resolution | undefined => {
    const format = ts.getImpliedNodeFormatForFile(importer, cache.getPackageJsonInfoCache(), ts.sys, options);
    // A type may be imported in the other format than the file's own.
    const found = [format, format === ts.ModuleKind.ESNext ? ts.ModuleKind.CommonJS : ts.ModuleKind.ESNext]
      .map((mode) =>
        ts.resolveModuleName(specifier, importer, options, ts.sys, cache, undefined, mode as TS.ResolutionMode),
      )
      .find(({ resolvedModule }) => resolvedModule)?.resolvedModule;
    if (!found) return undefined;
    const file = found.resolvedFileName;
    return {
      file,
      isPackage: !specifier.startsWith(".") && (found.isExternalLibraryImport === true || isInstalled(file)),
    };
  };

  return {
    readFile,
    resolve(specifier, importer) {
      const key = `${importer}\0${specifier}`;
      if (!resolutions.has(key)) resolutions.set(key, resolve(specifier, importer));
      return resolutions.get(key);
    },
  };
};
