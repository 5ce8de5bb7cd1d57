import vue from "@vitejs/plugin-vue";
import { allureAttributes } from "allure-attributes/vitest-plugin";
import swc from "unplugin-swc";
import * as vite from "vite";
import babel from "vite-plugin-babel";

const isVite8 = "rolldownVersion" in vite;
const hasPlugin = process.env.PLUGIN !== "none";

const withBabel = (version, { plugins = [], ...options } = {}) =>
  babel({ babelConfig: { plugins: [["@babel/plugin-proposal-decorators", { version }], ...plugins] }, ...options });
const legacyBabel = (options) =>
  withBabel("legacy", { plugins: ["@babel/plugin-transform-class-properties"], ...options });
const withSwc = (transform) =>
  swc.vite({ jsc: { target: "es2022", parser: { decorators: true, autoAccessors: true }, transform } });

/** By name: a folder, and how its decorators are compiled. */
const WORKING_ALONE = {
  nest: ["nest", { plugins: [swc.vite({ module: { type: "es6" } })] }],
  "swc legacy": ["legacy", { plugins: [withSwc({ legacyDecorator: true })] }],
  "Babel legacy": ["legacy", { plugins: [legacyBabel()] }],
  "Babel legacy, last": ["legacy", { plugins: [legacyBabel({ enforce: "post", include: /\.js$/ })] }, "js"],
  "Vite legacy": [
    "legacy",
    isVite8
      ? { oxc: { decorator: { legacy: true } } }
      : { esbuild: { loader: "tsx", tsconfigRaw: { compilerOptions: { experimentalDecorators: true } } } },
    "jsx",
  ],
  "swc standard": ["standard", { plugins: [withSwc({ decoratorVersion: "2022-03" })] }],
  "Babel standard": ["standard", { plugins: [withBabel("2023-11")] }],
  "Babel draft": ["standard", { plugins: [withBabel("2022-03")] }],
  "Vue legacy": ["vue-legacy", { plugins: [vue()] }],
};

const NEEDING_US = {
  "no compiler": ["standard", {}],
  "swc without accessors": [
    "standard",
    { plugins: [swc.vite({ jsc: { target: "es2022", parser: { decorators: true } } })] },
  ],
  "swc without decorators": ["standard", { plugins: [swc.vite()] }],
  Vue: ["vue", { plugins: [vue()] }],
};

// The files named `steps` use Allure's decorators and tags.
const projects = Object.entries({ ...WORKING_ALONE, ...(hasPlugin && NEEDING_US) }).map(
  ([name, [folder, config, extension = "*"]]) => ({
    ...config,
    test: {
      name,
      include: [`${folder}/**/*.test.${extension}`],
      exclude: hasPlugin ? [] : ["**/steps.*"],
      isolate: false,
    },
  }),
);

export default { plugins: hasPlugin ? [allureAttributes()] : [], test: { projects } };
