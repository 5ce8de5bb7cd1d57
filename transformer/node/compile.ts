import type { TsConfigJson } from "get-tsconfig";
import { lazyRequire } from "../lazy-require.js";
import { isTypeScript } from "../syntax/file-kinds.js";
import { loosenMetadataImports } from "./legacy.js";

/** How Node runs a file. */
export type Format = "module" | "commonjs";

/** A file's text after our edits, with the source map that leads back from it if there were any. */
export interface Edited {
  readonly code: string;
  readonly map?: string;
}

// It needs no install script and no binary for the platform, and unlike TypeScript 7 it can be called synchronously.
const swc = lazyRequire<typeof import("@swc/wasm")>("@swc/wasm");

/** The code with its map as a last comment, where Node, Babel and esbuild all look for it. */
export const withInlineMap = ({ code, map }: Edited): string =>
  map ? `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}\n` : code;

const definesFields = ({ useDefineForClassFields, target = "esnext" }: TsConfigJson.CompilerOptions): boolean =>
  useDefineForClassFields ?? /^es(?:next|202[2-9]|20[3-9]\d)$/i.test(target);

const getJsxOptions = (options: TsConfigJson.CompilerOptions): object =>
  options.jsx?.startsWith("react-jsx")
    ? { runtime: "automatic", importSource: options.jsxImportSource }
    : { runtime: "classic", pragma: options.jsxFactory, pragmaFrag: options.jsxFragmentFactory };

/**
 * Turns TypeScript and legacy decorators into JavaScript. Standard decorators have to be lowered before. With no
 * format, imports and JSX stay as they are, for the compiler that comes next.
 */
export const compile = (
  file: string,
  { code, map }: Edited,
  options: TsConfigJson.CompilerOptions,
  format?: Format,
): string => {
  const parser = isTypeScript(file)
    ? { syntax: "typescript", tsx: file.endsWith("x") }
    : { syntax: "ecmascript", jsx: true, allowReturnOutsideFunction: true, explicitResourceManagement: true };
  const commonjs = {
    type: "commonjs",
    ignoreDynamic: true,
    exportInteropAnnotation: true,
    strictMode: isTypeScript(file),
  };
  try {
    const output = swc().transformSync(code, {
      filename: file,
      swcrc: false,
      isModule: "unknown",
      sourceMaps: true,
      inputSourceMap: map ?? false,
      module: format === "commonjs" ? commonjs : { type: "nodenext", ignoreDynamic: true },
      jsc: {
        parser: { ...parser, decorators: true },
        target: "es2023",
        keepClassNames: true,
        // Coverage tools read their hints there.
        preserveAllComments: true,
        experimental: { keepImportAttributes: true },
        transform: {
          legacyDecorator: true,
          decoratorMetadata: options.emitDecoratorMetadata,
          useDefineForClassFields: !isTypeScript(file) || definesFields(options),
          verbatimModuleSyntax: !isTypeScript(file) || (format === "module" && options.verbatimModuleSyntax),
          react: format ? getJsxOptions(options) : { runtime: "preserve" },
        },
      },
    } as object);
    return withInlineMap({ code: loosenMetadataImports(output.code), map: output.map });
  } catch (reason) {
    // What is thrown is text, with the place and an excerpt.
    const error = new SyntaxError(`${file} cannot be compiled.\n${String(reason).replace(/\s*Caused by:[^]*/, "")}`);
    error.stack = `SyntaxError: ${error.message}`;
    throw error;
  }
};
