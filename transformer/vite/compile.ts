import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { TsConfigJson } from "get-tsconfig";

type Vite = typeof import("vite");

// The Vite that is running is Vitest's, which a strict package manager shows neither to us nor to the project.
const importVite = (root: string): Promise<Vite> => {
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
      verbatimModuleSyntax,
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
