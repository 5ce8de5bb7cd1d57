// Builds dist/esm and dist/cjs, each with its types. It does nothing if no input has changed.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { build } from "esbuild";

process.chdir(resolve(import.meta.dirname, ".."));

const ENTRIES = {
  index: "src/index.ts",
  emit: "src/decorators/emit.ts",
  sdk: "src/sdk/index.ts",
  "vitest-plugin": "src/adapters/vitest/plugin.ts",
  ...(existsSync("transformer/index.ts") && { transformer: "transformer/index.ts" }),
};
const ESM_ENTRIES = {
  ...ENTRIES,
  vitest: "src/adapters/vitest/index.ts",
  "vitest-runner": "src/adapters/vitest/worker/runner.ts",
  "vitest-global-setup": "src/adapters/vitest/main/global-setup.ts",
};
const CJS_ENTRIES = { ...ENTRIES, vitest: "src/adapters/vitest/decorators.ts" };

// Each isolated test file loads us anew. Loading these as they are costs some 50 ms, of which we use a few functions.
const INLINED = ["allure-js-commons", "mime"];

const inlineSome = {
  name: "inline-some",
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, async ({ path, importer, pluginData, kind, resolveDir }) => {
      if (pluginData || kind === "entry-point") return undefined;
      const isInlined = INLINED.some((name) => path === name || path.startsWith(`${name}/`));
      if (!isInlined && !path.startsWith("."))
        return { path, external: true, sideEffects: path === "reflect-metadata" };
      if (!isInlined && !INLINED.some((name) => importer.includes(join("node_modules", name)))) return undefined;
      return { ...(await bundler.resolve(path, { kind, resolveDir, pluginData: true })), sideEffects: false };
    });
  },
};

const hashInputs = () => {
  const sources = ["src", "transformer"].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).flatMap((name) => (name.endsWith(".ts") ? [join(folder, name)] : [])),
  );
  const hash = createHash("sha256");
  for (const path of [...sources.sort(), "package.json", "tsconfig.json", "scripts/build.mjs"]) {
    hash.update(path).update(readFileSync(path));
  }
  return hash.digest("hex");
};

const writeNotices = () => {
  const notices = INLINED.map((name) => {
    const folder = join("node_modules", name);
    const { version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    const text = file ? readFileSync(join(folder, file), "utf8") : `https://spdx.org/licenses/${license}.html\n`;
    return `This package includes code from ${name} ${version}, under the licence ${license}.\n\n${text}`;
  });
  writeFileSync("dist/THIRD-PARTY-NOTICES.txt", notices.join("\n\n"));
};

const stamp = "node_modules/.built-inputs";
const inputs = hashInputs();
if (!existsSync("dist/cjs/types") || !existsSync(stamp) || readFileSync(stamp, "utf8") !== inputs) {
  rmSync("dist", { recursive: true, force: true });
  const common = { bundle: true, platform: "node", target: "node20.19", plugins: [inlineSome], logLevel: "warning" };
  await build({ ...common, entryPoints: ESM_ENTRIES, outdir: "dist/esm", format: "esm", splitting: true });
  await build({
    ...common,
    entryPoints: CJS_ENTRIES,
    outdir: "dist/cjs",
    format: "cjs",
    define: { "import.meta.url": "importMetaUrl" },
    banner: { js: '"use strict";\nconst importMetaUrl = require("node:url").pathToFileURL(__filename).href;' },
  });
  writeFileSync("dist/cjs/package.json", '{ "type": "commonjs" }\n');
  const tsc = createRequire(import.meta.url).resolve("typescript/lib/tsc.js");
  const options = ["--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", "dist/esm/types"];
  execFileSync(process.execPath, [tsc, ...options], { stdio: "inherit" });
  cpSync("dist/esm/types", "dist/cjs/types", { recursive: true });
  writeNotices();
  writeFileSync(stamp, inputs);
}
