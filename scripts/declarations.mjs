// Writes the package's type declarations: one file for each entry point, with only the types that it can reach.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { isAbsolute, join } from "node:path";
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";
import ts from "typescript";

const UNBUNDLED = "dist/unbundled";
const RESOLUTION = { module: ts.ModuleKind.Preserve, moduleResolution: ts.ModuleResolutionKind.Bundler };

const bundle = async (folder, entries, inlined) => {
  const isInlined = (id) => inlined.some((name) => id === name || id.startsWith(`${name}/`));
  const bundled = await rollup({
    input: Object.fromEntries(entries.map(([name, path]) => [name, join(UNBUNDLED, path.replace(/\.ts$/, ".d.ts"))])),
    external: (id) => !id.startsWith(".") && !isAbsolute(id) && !isInlined(id),
    plugins: [dts({ respectExternal: true, tsconfig: "tsconfig.json", compilerOptions: RESOLUTION })],
    treeshake: { moduleSideEffects: false },
    onLog: (level, log, report) =>
      report(level === "warn" && log.code === "UNRESOLVED_IMPORT" ? "error" : "debug", log),
  });
  await bundled.write({ dir: folder, chunkFileNames: "types-[hash].d.ts" });
};

/**
 * @param {Record<string, [name: string, source: string][]>} outputs The entry points of each output folder.
 * @param {string[]} inlined The packages whose types are copied in, since users do not have them.
 */
export const writeDeclarations = async (outputs, inlined) => {
  const tsc = createRequire(import.meta.url).resolve("typescript/lib/tsc.js");
  const options = ["--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", UNBUNDLED];
  execFileSync(process.execPath, [tsc, ...options], { stdio: "inherit" });
  for (const [folder, entries] of Object.entries(outputs)) await bundle(folder, entries, inlined);
  rmSync(UNBUNDLED, { recursive: true });
};
