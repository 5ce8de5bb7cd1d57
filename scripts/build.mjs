// Builds dist/esm and dist/cjs, each with its types, and dist/worker. It does nothing if no input has changed.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { buildWorker } from "./build-worker.mjs";
import { bindBuiltIns, INLINED, inlineSome, shareOneChunk } from "./bundler-plugins.mjs";
import { writeDeclarations } from "./declarations.mjs";

process.chdir(resolve(import.meta.dirname, ".."));

/** Each file directly in src/entries. One that package.json does not export is loaded by its path. */
const ESM_ENTRIES = Object.fromEntries(
  readdirSync("src/entries").flatMap((name) =>
    name.endsWith(".ts") ? [[name.slice(0, -3), `src/entries/${name}`]] : [],
  ),
);
// Vitest cannot be loaded with `require`, and imports its set-up files. Node imports its module hooks.
const {
  "vitest-global-setup": _,
  "vitest-browser": _browser,
  "node-hooks": _hooks,
  ...CJS_ENTRIES
} = {
  ...ESM_ENTRIES,
  vitest: "src/entries/parts/vitest-decorators.ts",
};

/** What most test files import. These are bundled apart, around one chunk that holds `TEST_CORE`. */
const TEST_ENTRIES = ["index", "emit", "vitest", "vitest-browser"];
const TEST_CORE = [ESM_ENTRIES.index, ESM_ENTRIES.emit];

/** These load through Node's module hooks, where each import is a trip to another thread. So each is one file. */
const UNSPLIT_ENTRIES = ["playwright-config", "playwright", "register", "node-hooks"];

const pick = (entries, wanted) => Object.fromEntries(Object.entries(entries).filter(([name]) => wanted(name)));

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
    "scripts/build-worker.mjs",
    "scripts/bundler-plugins.mjs",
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
// The declarations take most of a build's time, and only type checks need them.
const wantsTypes = !process.env.BUILD_WITHOUT_TYPES;
if (
  !existsSync(wantsTypes ? "dist/cjs/index.d.ts" : "dist/cjs/index.js") ||
  !existsSync(stamp) ||
  readFileSync(stamp, "utf8") !== inputs
) {
  rmSync("dist", { recursive: true, force: true });
  const common = {
    bundle: true,
    platform: "node",
    mainFields: ["module", "main"],
    target: "node20.19",
    plugins: [bindBuiltIns, inlineSome],
    logLevel: "warning",
  };
  const esm = { ...common, outdir: "dist/esm", format: "esm", splitting: true };
  const isApart = (name) => TEST_ENTRIES.includes(name) || UNSPLIT_ENTRIES.includes(name);
  // Both builds give Playwright the CommonJS reporter.
  await build({ ...esm, entryPoints: pick(ESM_ENTRIES, (name) => !isApart(name) && name !== "playwright-reporter") });
  await build({ ...esm, splitting: false, entryPoints: pick(ESM_ENTRIES, (name) => UNSPLIT_ENTRIES.includes(name)) });
  const { metafile } = await build({
    ...esm,
    metafile: true,
    entryPoints: pick(ESM_ENTRIES, (name) => TEST_ENTRIES.includes(name)),
    plugins: [shareOneChunk(TEST_CORE), ...common.plugins],
  });
  const cjs = {
    format: "cjs",
    define: { "import.meta.url": "importMetaUrl" },
    banner: {
      js: '"use strict";\nconst importMetaUrl = globalThis.process?.getBuiltinModule?.("node:url").pathToFileURL(__filename).href;',
    },
  };
  await build({ ...common, ...cjs, entryPoints: CJS_ENTRIES, outdir: "dist/cjs" });
  await buildWorker(common, cjs, (name) => metafile.outputs[`dist/esm/${name}.js`].exports);
  writeFileSync("dist/cjs/package.json", '{ "type": "commonjs" }\n');
  if (wantsTypes)
    await writeDeclarations({ "dist/esm": exported(ESM_ENTRIES), "dist/cjs": exported(CJS_ENTRIES) }, INLINED);
  writeNotices();
  writeFileSync(stamp, inputs);
}
