// What the build adds to esbuild. Each isolated test file loads the package anew, so most are about its loading time.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";

// Loading these as they are costs some 50 ms, of which we use a few functions. As a dependency, allure-js-commons would
// also make npm move the user's allure-playwright to its own version.
export const INLINED = ["allure-js-commons", "mime"];

/** Leaves every package external, apart from `INLINED`. */
export const inlineSome = {
  name: "inline-some",
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, async ({ path, importer, pluginData, kind, resolveDir }) => {
      if (pluginData || kind === "entry-point") return undefined;
      const isInlined = INLINED.some((name) => path === name || path.startsWith(`${name}/`));
      if (!isInlined && !path.startsWith("."))
        return { path, external: true, sideEffects: path === "reflect-metadata" };
      if (!isInlined && !INLINED.some((name) => importer.includes(join("node_modules", name)))) return undefined;
      // Its index builds a whole table as it loads.
      if (path === "mime/lite") return { path, namespace: "mime" };
      return { ...(await bundler.resolve(path, { kind, resolveDir, pluginData: true })), sideEffects: false };
    });
    bundler.onLoad({ filter: /./, namespace: "mime" }, () => ({
      contents: 'export { default as Mime } from "./Mime.js";',
      resolveDir: resolve("node_modules/mime/dist/src"),
    }));
  },
};

/** Stand-ins for modules that are slow to `import`: Node scans a CJS file for exports, and calls a built-in's getters. */
const STAND_INS = {
  "reflect-metadata":
    'import { createRequire } from "node:module"; createRequire(import.meta.url)("reflect-metadata");',
  "node:crypto": 'export const { randomUUID } = process.getBuiltinModule("node:crypto");',
};

export const avoidSlowImports = {
  name: "avoid-slow-imports",
  setup(bundler) {
    const filter = new RegExp(`^(${Object.keys(STAND_INS).join("|")})$`);
    bundler.onResolve({ filter }, ({ path }) => ({ path, namespace: "stand-in" }));
    bundler.onLoad({ filter, namespace: "stand-in" }, ({ path }) => ({ contents: STAND_INS[path] }));
  },
};

/**
 * Reads what a CommonJS bundle takes from a built-in module once, as it loads. esbuild would read it at each use, and so
 * pick up a test's fake timers or its spies on `fs`, which an ES module does not see.
 */
export const bindBuiltIns = {
  name: "bind-built-ins",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ path, namespace }) =>
      namespace === "built-in" ? { path, external: true } : { path, namespace: "built-in" },
    );
    bundler.onLoad({ filter: /./, namespace: "built-in" }, ({ path }) => {
      const names = Object.keys(process.getBuiltinModule(path)).filter((name) => /^[a-z]\w*$/i.test(name));
      const lines = [
        `const builtIn = /* @__PURE__ */ (() => require("${path}"))();`,
        "const read = (name) => builtIn[name];",
        "export default builtIn;",
        ...names.map((name) => `const $${name} = /* @__PURE__ */ read("${name}"); export { $${name} as ${name} };`),
      ];
      return { contents: lines.join("\n") };
    });
  },
};

/**
 * Makes each entry import the same modules. esbuild makes a chunk for each set of entries that share some code, so
 * this leaves one chunk in place of twenty.
 */
export const shareOneChunk = (modules) => ({
  name: "share-one-chunk",
  setup(bundler) {
    const entries = Object.values(bundler.initialOptions.entryPoints).map((path) => resolve(path));
    const imports = modules.map((path) => `import ${JSON.stringify(resolve(path))};`).join("\n");
    bundler.onResolve({ filter: /./ }, ({ path, kind }) =>
      kind === "import-statement" && modules.some((each) => resolve(each) === path) ? { path } : undefined,
    );
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) =>
      entries.includes(path) ? { contents: `${readFileSync(path, "utf8")}\n${imports}`, loader: "ts" } : undefined,
    );
  },
});
