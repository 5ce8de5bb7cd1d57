import { createRequire } from "node:module";
import { getTsconfig } from "get-tsconfig";
import type { Plugin } from "vite";

const SCRIPT = /\.(?:[cm]?[jt]s|[jt]sx)$/;
const DECORATOR = /(?:^|[\s({=;,])@[\p{ID_Start}_$(]/u;

/** The Vite plugins that make decorators of both dialects run under Vitest. */
export const createTransformPlugins = (_options: { linkedNames?: () => readonly string[] }): Plugin[] => {
  const tsconfigs = new Map<string, string>();
  return [
    {
      name: "allure-attributes:transform",
      enforce: "pre",
      async transform(code, id) {
        const file = id.split("?")[0]!;
        if (!SCRIPT.test(file) || file.includes("/node_modules/") || !DECORATOR.test(code)) return undefined;
        const { experimentalDecorators, useDefineForClassFields, target, verbatimModuleSyntax } =
          getTsconfig(file, "tsconfig.json", tsconfigs)?.config.compilerOptions ?? {};
        const esbuild = createRequire(import.meta.url)("esbuild") as typeof import("esbuild");
        const result = await esbuild.transform(code, {
          loader: /\.[cm]?ts$/.test(file) ? "ts" : file.endsWith(".tsx") ? "tsx" : "jsx",
          jsx: "preserve",
          supported: { decorators: false },
          sourcemap: true,
          sourcefile: file,
          tsconfigRaw: JSON.stringify({
            compilerOptions: { experimentalDecorators, useDefineForClassFields, target, verbatimModuleSyntax },
          }),
        });
        return { code: result.code, map: result.map };
      },
    },
  ];
};
