import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { labels, openSample } from "../harness/index.js";

const config = (test: object) => `import { allureAttributes } from "allure-attributes/vitest-plugin";
export default { plugins: [allureAttributes()], test: ${JSON.stringify({ fileParallelism: false, ...test })} };`;

/** Notes what V8 made of the cache, each time that our loader compiles the core. The vm pools' `require` makes scripts too. */
const OBSERVER = `const vm = require("node:vm");
const { appendFileSync } = require("node:fs");
vm.Script = class extends vm.Script {
  constructor(code, options) {
    super(code, options);
    const verdict = !options?.cachedData ? "none" : this.cachedDataRejected ? "rejected" : "used";
    if (code.startsWith("(function (module, require,")) appendFileSync(__dirname + "/cache.log", verdict + " ");
  }
};`;

const suite = (name: string, body = "") => `import { allure, AllureEpic, AllureStep } from "allure-attributes";
import { Test, TestClass } from "allure-attributes/vitest";
import { expect, vi } from "vitest";
@TestClass class Suite {
  @AllureStep("Add {item}") add(item: string) {}
  @Test @AllureEpic("Shop") async ${name}() {
    this.add("tea");
    expect(allure.step("Pay", async () => {})).toBeInstanceOf(Promise);
    ${body}
  }
}`;

const open = (options: object, files: Record<string, string>) => {
  const project = openSample("first-report");
  project.remove("login.test.ts");
  const all = { "vitest.config.mts": config(options), "observer.cjs": OBSERVER, "cache.log": "", "tmp/.keep": "" };
  for (const [path, text] of Object.entries({ ...all, ...files })) project.write(path, text);
  const env = { NODE_OPTIONS: `--require "${project.path("observer.cjs")}"`, TMPDIR: project.path("tmp") };
  return { project, env, verdicts: () => project.read("cache.log").trim() };
};

const THREE_FILES = { "a.test.ts": suite("a"), "b.test.ts": suite("b"), "c.test.ts": suite("c") };

test.each([
  ["forks", "none used used"],
  ["threads", "none used used"],
  ["vmForks", ""],
  ["vmThreads", ""],
])("in the pool %s, the workers' use of the code cache is '%s', and the results are alike", async (pool, expected) => {
  const { project, env, verdicts } = open({ pool }, THREE_FILES);
  const run = await project.run({ env });
  expect(run.statuses, run.output).toEqual(["a: passed", "b: passed", "c: passed"]);
  for (const result of run.results) {
    expect([labels(result, "epic"), result.steps.map(({ name }) => name)]).toEqual([["Shop"], ["Add tea", "Pay"]]);
  }
  expect(verdicts()).toBe(expected);
  expect(readdirSync(project.path("tmp")).filter((name) => name.startsWith("allure"))).toEqual([]);
});

test("a run of one file makes no cache", async () => {
  const { project, env, verdicts } = open({}, { "a.test.ts": suite("a") });
  expect([(await project.run({ env })).statuses, verdicts()]).toEqual([["a: passed"], ""]);
});

test("a cache that V8 rejects changes no result", async () => {
  const { project, env, verdicts } = open({}, THREE_FILES);
  // Each worker gets flags of its own.
  project.write(
    "observer.cjs",
    `${OBSERVER}
    const earlier = require("node:fs").readFileSync(__dirname + "/cache.log", "utf8").length;
    require("node:v8").setFlagsFromString("--max-inlined-bytecode-size=" + (400 + earlier));`,
  );
  const run = await project.run({ env });
  expect(run.statuses, run.output).toEqual(["a: passed", "b: passed", "c: passed"]);
  expect(verdicts()).toBe("none rejected rejected");
});

test("the cache holds no value that a test passed", async () => {
  const body = `allure.secret(process.env.PASSWORD); this.add(process.env.PASSWORD);
    const fs = await import("node:fs");
    for (const name of fs.readdirSync("tmp")) if (name.startsWith("allure")) fs.cpSync("tmp/" + name, "kept", { recursive: true });`;
  const { project, env } = open({}, { "a.test.ts": suite("a", body), "b.test.ts": suite("b", body) });
  const run = await project.run({ env: { ...env, PASSWORD: "hush-cached" } });
  expect(run.statuses, run.output).toEqual(["a: passed", "b: passed"]);
  const cache = readFileSync(project.path("kept/code-cache"));
  expect([cache.includes("createRunner"), cache.includes("hush-cached")]).toEqual([true, false]);
});

test("coverage of the user's code is whole in a worker that uses the cache", async () => {
  const project = openSample("transformer-tooling");
  project.write("observer.cjs", OBSERVER);
  const args = ["--coverage", "--coverage.reporter=lcovonly", "--coverage.reportOnFailure", "--no-file-parallelism"];
  const cover = async (env = {}) => {
    await project.run({ args, env });
    return project.read("coverage/lcov.info").match(/^(SF:|DA:|FNDA:).*/gm);
  };
  args.push("--coverage.include=*.ts");
  const alone = await cover();
  expect(alone).toContain("SF:cart.ts");
  // Vitest runs larger files first, unless it has the times of an earlier run.
  project.write("first.test.ts", suite("first").padEnd(50_000));
  args.push("--no-cache");
  expect(await cover({ NODE_OPTIONS: `--require "${project.path("observer.cjs")}"` })).toEqual(alone);
  expect(project.read("cache.log")).toMatch(/^none (used )+$/);
});

test("tests get the runner's copy of the package, with the exports of the public entry points", async () => {
  const { project } = open(
    {},
    {
      "node_modules/pages/package.json": '{ "type": "module", "exports": "./index.js" }',
      "node_modules/pages/index.js": `export * as index from "allure-attributes";
        export * as emit from "allure-attributes/emit";
        export * as vitest from "allure-attributes/vitest";`,
      "a.test.ts": `import * as index from "allure-attributes";
        import * as emit from "allure-attributes/emit";
        import * as vitest from "allure-attributes/vitest";
        import * as installed from "pages";
        import { expect, test } from "vitest";
        test("exports", () => {
          for (const [name, entry] of Object.entries({ index, emit, vitest }))
            expect(Object.keys(entry).sort()).toEqual(Object.keys(installed[name]).sort());
          installed.index.allure.step("Theirs", () => index.allure.step("Ours", () => {
            expect(new Error().stack).toMatch(/worker.core\\.cjs/);
          }));
        });`,
    },
  );
  const run = await project.run();
  expect(run.statuses, run.output).toEqual(["exports: passed"]);
  expect(run.result("exports").steps).toMatchObject([{ name: "Theirs", steps: [{ name: "Ours" }] }]);
});

test("a spy on a built-in module does not catch the writing of results", async () => {
  const body = `const { default: fs } = await import("node:fs");
    for (const name of ["writeFileSync", "renameSync"]) vi.spyOn(fs, name).mockImplementation(() => {});`;
  const { project } = open({}, { "a.test.ts": suite("a", body), "b.test.ts": suite("b", body) });
  const run = await project.run();
  expect(run.statuses, run.output).toEqual(["a: passed", "b: passed"]);
});

test("a global set-up can import the package, and a test can mock it", async () => {
  const { project } = open(
    { globalSetup: "setup.ts" },
    {
      "setup.ts": `import { allure } from "allure-attributes";
        export default () => console.log("Sum:", allure.step("Add", () => 1 + 1));`,
      "a.test.ts": `import { allure, AllureEpic } from "allure-attributes";
        import { expect, test, vi } from "vitest";
        vi.mock("allure-attributes", async (original) => ({ ...(await original()), allure: "mocked" }));
        test("mocks", () => expect([allure, typeof AllureEpic]).toEqual(["mocked", "function"]));`,
    },
  );
  const run = await project.run();
  expect([run.statuses, run.output]).toEqual([["mocks: passed"], expect.stringContaining("Sum: 2")]);
});

test("a Vite build with the plugin bundles the public entry point", async () => {
  const { project } = open(
    {},
    {
      "main.js": 'export { allure } from "allure-attributes";',
      "build.mjs": `import { allureAttributes } from "allure-attributes/vitest-plugin";
        import { build } from "vite";
        const log = { name: "log", load: (id) => void console.log(id) };
        await build({ configFile: false, plugins: [allureAttributes(), log], ssr: { noExternal: true }, build: { ssr: "main.js" } });`,
    },
  );
  const { output } = await project.start(["node", "build.mjs"]).exited;
  expect(output).toContain("dist/esm/index.js");
  expect(output).not.toContain("dist/worker");
});
