// What the build adds to esbuild. Each isolated test file loads the package anew, so most are about its loading time.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";

// Loading these as they are costs some 50 ms, of which we use a few functions. As a dependency, allure-js-commons would
// also make npm move the user's allure-playwright to its own version. And nothing may be left to load once a test could have mocked `fs`.
export const INLINED = ["allure-js-commons", "jsonc-parser", "mime"];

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

/** What allure-js-commons gets for a default import: the module as it is now, since a test can spy on the real one. */
const SNAPSHOT = "Object.create(builtIn, Object.getOwnPropertyDescriptors(builtIn))";

/**
 * Turns each `node:` import into values that are read once, as the bundle loads, from Node itself. So they are not
 * Jest's mocks, and stay as they are under a test's spies and fake timers. Where there is no Node they are undefined,
 * and a bundler for browsers finds nothing to resolve.
 */
export const bindBuiltIns = {
  name: "bind-built-ins",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ path, importer }) => ({
      path,
      namespace:
        INLINED.some((name) => importer.includes(join("node_modules", name))) && path !== "node:process"
          ? "built-in-copy"
          : "built-in",
    }));
    for (const [namespace, asDefault] of [
      ["built-in", "builtIn"],
      ["built-in-copy", SNAPSHOT],
    ]) {
      bundler.onLoad({ filter: /./, namespace }, ({ path }) => {
        const names = Object.keys(process.getBuiltinModule(path)).filter((name) => /^[a-z]\w*$/i.test(name));
        const lines = [
          `const builtIn = /* @__PURE__ */ (() => globalThis.process?.getBuiltinModule?.("${path}") ?? {})();`,
          "const read = (name) => builtIn[name];",
          `export default /* @__PURE__ */ (() => ${asDefault})();`,
          ...names.map((name) => `const $${name} = /* @__PURE__ */ read("${name}"); export { $${name} as ${name} };`),
        ];
        return { contents: lines.join("\n") };
      });
    }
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
