// Builds dist/worker: the core as one script, and around it the modules that Vitest imports. See docs/architecture.md.
import { writeFileSync } from "node:fs";
import { build } from "esbuild";

const SOURCE = "src/entries/parts";

/** What an entry does besides exporting. */
const EFFECTS = { index: "", emit: "", vitest: 'import * as api from "vitest";\nloadCore().vitestLink.api = api;\n' };

/**
 * @param common esbuild's options for every build.
 * @param asCommonJs Those for a CommonJS build.
 * @param exportsOf Gives the names that a public entry exports.
 */
export const buildWorker = async (common, asCommonJs, exportsOf) => {
  await build({
    ...common,
    ...asCommonJs,
    entryPoints: [`${SOURCE}/vitest-worker.ts`],
    outfile: "dist/worker/core.cjs",
  });
  await build({
    ...common,
    entryPoints: { runner: `${SOURCE}/vitest-runner.ts`, "load-core": `${SOURCE}/load-core.ts` },
    outdir: "dist/worker",
    format: "esm",
    external: ["./load-core.js"],
  });
  for (const [name, effects] of Object.entries(EFFECTS)) {
    const exported = `export const { ${exportsOf(name).join(", ")} } = loadCore().${name};\n`;
    writeFileSync(`dist/worker/${name}.js`, `import { loadCore } from "./load-core.js";\n${effects}${exported}`);
  }
};
