import { expect, test } from "vitest";
import { openSample, outline } from "../harness/index.js";

/** Runs the project, whose own tests check what its decorators did. Each test is given as `set-up: file`. */
const run = async (env: Record<string, string>) => {
  const project = openSample("own-compilers");
  const results = await project.run({ env, args: ["--reporter=verbose"] });
  expect(results.exitCode, results.output).toBe(0);
  const passed = [...results.output.matchAll(/✓ +\|(.+?)\| +(\S+)/g)].map(([, name, file]) => `${name}: ${file}`);
  return { results, passed: [...new Set(passed)].toSorted() };
};

const WORKING_ALONE = [
  "Babel draft: standard/mobx.test.js",
  "Babel legacy, last: legacy/dialect.test.js",
  "Babel legacy: legacy/dialect.test.js",
  "Babel legacy: legacy/dialect.test.jsx",
  "Babel standard: standard/mobx.test.js",
  "Vite legacy: legacy/dialect.test.jsx",
  "Vue legacy: vue-legacy/components.test.ts",
  "nest: nest/test/cart.test.ts",
  "swc legacy: legacy/dialect.test.js",
  "swc legacy: legacy/dialect.test.jsx",
  "swc standard: standard/mobx.test.js",
];

test("NestJS, MobX and Vue work without the plugin, under compilers of the project's own", async () => {
  expect((await run({ PLUGIN: "none" })).passed).toEqual(WORKING_ALONE);
});

test("they go on working with the plugin, which reports their steps and compiles what nothing else would", async () => {
  const { results, passed } = await run({});
  expect(passed.filter((each) => !each.includes("/steps."))).toEqual(
    [
      ...WORKING_ALONE,
      "Vue: vue/components.test.ts",
      "no compiler: standard/mobx.test.js",
      "swc without accessors: standard/mobx.test.js",
      "swc without decorators: standard/mobx.test.js",
    ].toSorted(),
  );
  expect(results.all("reports").map(outline)).toEqual(Array.from({ length: 15 }, () => "Add tea"));
});
