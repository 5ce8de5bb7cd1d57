// The suite on Vitest.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import type { Contender } from "../measure.js";
import { createSuite, decorated, RUNTIME_API, type Setup, type Size, UNREPORTED } from "./styles.js";

/** The Vitest config of each way to report. */
export const VITEST_CONFIGS = {
  bare: `export default {};`,
  official: `export default {
  test: { reporters: ["default", ["allure-vitest/reporter", { reportMatchers: false }]] },
};`,
  ours: `import { allureAttributes } from "allure-attributes/vitest-plugin";
export default { plugins: [allureAttributes()] };`,
};

const setUp = (way: keyof typeof VITEST_CONFIGS): Setup => ({
  runner: "vitest",
  command: ["vitest", "run"],
  files: { "vitest.config.ts": VITEST_CONFIGS[way] },
  writesResults: way !== "bare",
});

const RECORDER = "minimal-recorder";

/** The recorder is an installed package, so that Node loads it as it loads the other contenders, and Vite does not. */
const recorded = (size: Size): Contender => {
  const source = readFileSync(join(import.meta.dirname, `${RECORDER}.ts`), "utf8");
  const bare = setUp("bare");
  const files = {
    ...bare.files,
    [`node_modules/${RECORDER}/package.json`]: JSON.stringify({ type: "module", exports: "./index.js" }),
    [`node_modules/${RECORDER}/index.js`]: transformSync(source, { loader: "ts" }).code,
  };
  return {
    ...createSuite(
      "The minimal recorder",
      decorated(RECORDER, RECORDER),
      { ...bare, files, writesResults: true },
      size,
    ),
    compilerOptions: { experimentalDecorators: true },
  };
};

/** The suite as test classes with standard decorators, under our plugin. */
export const vitestClasses = (size: Size): Contender =>
  createSuite("Ours, test classes", decorated("allure-attributes", "allure-attributes/vitest"), setUp("ours"), size);

/** Each contender on Vitest. */
export const vitestContenders = (size: Size) => ({
  bare: createSuite("Vitest, no reporting", UNREPORTED, setUp("bare"), size),
  floor: recorded(size),
  classes: vitestClasses(size),
  official: createSuite("allure-vitest", RUNTIME_API, setUp("official"), size),
});
