import type { TsConfigJson } from "get-tsconfig";
import type { ResolvedConfig } from "vite";
import type { Tsconfig } from "../disk/tsconfig.js";
import { isTypeScript } from "../syntax/file-kinds.js";
import type { Compiler } from "./probe.js";

/** The dialect may be chosen in Vite's own options, which win over tsconfig.json. */
const readOverrides = ({ oxc, esbuild }: ResolvedConfig): TsConfigJson.CompilerOptions => {
  const raw = esbuild ? esbuild.tsconfigRaw : undefined;
  const { compilerOptions } = (typeof raw === "string" ? JSON.parse(raw) : (raw ?? {})) as TsConfigJson;
  const { legacy, emitDecoratorMetadata } = (oxc && oxc.decorator) || {};
  return {
    ...compilerOptions,
    ...(legacy !== undefined && { experimentalDecorators: legacy }),
    ...(emitDecoratorMetadata !== undefined && { emitDecoratorMetadata }),
  };
};

/** The compiler options that the user has written for a file, whether or not a compiler would apply them. */
export const getDeclaredOptions = (
  file: string,
  { options, isCovered }: Tsconfig,
  config: ResolvedConfig,
  compiler: Compiler | undefined,
): TsConfigJson.CompilerOptions => ({
  // A tsconfig.json says nothing about JavaScript that it does not include.
  ...((isTypeScript(file) || isCovered) && options),
  // esbuild takes the decorators of JavaScript as standard ones whatever its options say, and such a file works.
  ...((isTypeScript(file) || !compiler) && readOverrides(config)),
});

/** Whether a file's decorators are legacy ones. A compiler that the user has added has the last word. */
export const isLegacy = (compiler: Compiler | undefined, declared: TsConfigJson.CompilerOptions): boolean => {
  if (compiler?.dialect === "legacy") return true;
  const isOpen = !compiler || compiler.isDefault || compiler.dialect === "unknown";
  return isOpen && declared.experimentalDecorators === true;
};

/**
 * Whether a file's standard decorators are ours to lower. They are unless the user has added a compiler for them: Vite 7's
 * esbuild changes names, and differs from `tsc`. An outdated compiler has no metadata, which a file that we report on needs.
 */
export const needsOurLowering = (
  compiler: Compiler | undefined,
  isReported: boolean,
  hasDecorators: boolean,
): boolean => {
  if (!compiler) return true;
  if (compiler.isDefault) return hasDecorators || isReported;
  return isReported && compiler.dialect === "outdated";
};

/** Whether Vite's own compiler is on. A plugin that takes its place turns it off, and its helpers with it. */
export const hasOwnCompiler = ({ oxc, esbuild }: ResolvedConfig): boolean => (oxc ?? esbuild) !== false;
