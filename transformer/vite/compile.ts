import type { TsConfigJson } from "get-tsconfig";
import { isTypeScript } from "../syntax/file-kinds.js";
import { importVite, type Vite } from "./import-vite.js";

/** Compiles a file with Vite's own compiler, under settings that Vite would not have applied to it. JSX is left as it is. */
export const compileWithOptions = async (
  root: string,
  file: string,
  code: string,
  options: TsConfigJson.CompilerOptions,
): Promise<{ code: string; map: string }> => {
  const vite = await importVite(root);
  const { experimentalDecorators, emitDecoratorMetadata, useDefineForClassFields, verbatimModuleSyntax } = options;
  const { target, strict, strictNullChecks, jsxFactory, jsxFragmentFactory } = options;
  const tsconfig = {
    compilerOptions: {
      experimentalDecorators,
      emitDecoratorMetadata,
      useDefineForClassFields,
      // JavaScript goes through as TypeScript, which would lose its unused imports and their side effects.
      verbatimModuleSyntax: verbatimModuleSyntax || !isTypeScript(file),
      target,
      strict,
      strictNullChecks,
      jsxFactory,
      jsxFragmentFactory,
    },
  };
  const lang = file.endsWith("x") ? "tsx" : "ts";
  const result =
    "rolldownVersion" in vite
      ? await vite.transformWithOxc(code, file, { lang, jsx: "preserve", tsconfig } as Parameters<
          Vite["transformWithOxc"]
        >[2])
      : await (vite as Vite).transformWithEsbuild(code, file, {
          loader: lang,
          jsx: "preserve",
          tsconfigRaw: JSON.stringify(tsconfig),
        });
  return { code: result.code, map: JSON.stringify(result.map) };
};
