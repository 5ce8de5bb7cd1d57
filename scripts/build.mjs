// Builds dist/esm and dist/cjs, each with its types. It does nothing if no input has changed.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { writeDeclarations } from "./declarations.mjs";

process.chdir(resolve(import.meta.dirname, ".."));

const ENTRIES = {
  index: "src/index.ts",
  emit: "src/decorators/emit.ts",
  sdk: "src/sdk/index.ts",
  "vitest-plugin": "src/adapters/vitest/plugin.ts",
  playwright: "src/adapters/playwright/index.ts",
  jest: "src/adapters/jest/index.ts",
  mocha: "src/adapters/mocha/index.ts",
  transformer: "transformer/index.ts",
};
const ESM_ENTRIES = {
  ...ENTRIES,
  vitest: "src/adapters/vitest/index.ts",
  "vitest-runner": "src/adapters/vitest/worker/runner.ts",
  "vitest-global-setup": "src/adapters/vitest/main/global-setup.ts",
};
const CJS_ENTRIES = { ...ENTRIES, vitest: "src/adapters/vitest/decorators.ts", guest: "src/adapters/guest/index.ts" };

// Each isolated test file loads us anew. Loading these as they are costs some 50 ms, of which we use a few functions.
// As a dependency, allure-js-commons would also make npm move the user's allure-playwright to its own version.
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

/** The entries that users can import. The others are loaded by their paths. */
const exported = (entries) => {
  const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
  return Object.entries(entries).filter(([name]) => name === "index" || `./${name}` in exports);
};

const hashInputs = () => {
  const sources = ["src", "transformer"].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).flatMap((name) => (name.endsWith(".ts") ? [join(folder, name)] : [])),
  );
  const hash = createHash("sha256");
  const settings = [
    "package.json",
    "package-lock.json",
    "tsconfig.json",
    "scripts/build.mjs",
    "scripts/declarations.mjs",
  ];
  for (const path of [...sources.sort(), ...settings]) {
    hash.update(path).update(readFileSync(path));
  }
  return hash.digest("hex");
};

const writeNotices = () => {
  const notices = INLINED.map((name) => {
    const folder = join("node_modules", name);
    const { version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    const text = readFileSync(file ? join(folder, file) : `scripts/licenses/${license}.txt`, "utf8");
    return `This package includes code from ${name} ${version}, under the licence ${license}.\n\n${text}`;
  });
  writeFileSync("dist/THIRD-PARTY-NOTICES.txt", notices.join("\n\n"));
};

const stamp = "node_modules/.built-inputs";
const inputs = hashInputs();
if (!existsSync("dist/cjs/index.d.ts") || !existsSync(stamp) || readFileSync(stamp, "utf8") !== inputs) {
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
  await writeDeclarations({ "dist/esm": exported(ESM_ENTRIES), "dist/cjs": exported(CJS_ENTRIES) }, INLINED);
  writeNotices();
  writeFileSync(stamp, inputs);
}
