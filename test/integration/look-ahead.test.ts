import { expect, test } from "vitest";
import { labels, openSample, when } from "../harness/index.js";
import { toolchain } from "../harness/workspace.js";

const CONFIG = `import { appendFileSync } from "node:fs";
import { basename } from "node:path";
import { allureAttributes } from "allure-attributes/vitest-plugin";
const log = {
  name: "log",
  transform(code, id) {
    // The plugin also passes a small class through the others, to find the user's compiler.
    if (!code.includes("probedMethod")) appendFileSync("transformed.log", basename(id) + "\\n");
  },
};
export default { plugins: [allureAttributes(), log], test: { fileParallelism: false, setupFiles: "setup.ts" } };`;

/** It runs before the worker asks for its test file. */
const SETUP = `import { readFileSync } from "node:fs";
import { expect, vi } from "vitest";
const [name] = expect.getState().testPath.match(/[ab]\\.test\\.ts$/) ?? [];
if (name) await vi.waitUntil(() => readFileSync("transformed.log", "utf8").includes(name), 30_000);`;

/** Vitest runs larger files first. */
const suite = (rank: number, name: string, comment = "") =>
  `import { Test, TestClass } from "allure-attributes/vitest";
  ${comment}
  interface Tagged {}
  @TestClass class Suite implements Tagged { @Test ${name}() {} }
  `.padEnd(5000 - rank * 1000);

// Vitest 3 does not tell a reporter the environment of a file.
when(toolchain !== "vitest3").test(
  "the first file and the next are transformed once, before their workers ask, and a fault in one is told when it is its turn",
  async () => {
    const project = openSample("first-report");
    project.remove("login.test.ts");
    project.write("vitest.config.mts", CONFIG);
    project.write("setup.ts", SETUP);
    project.write("a.test.ts", suite(0, "comesFirst"));
    project.write("b.test.ts", suite(1, "comesNext"));
    project.write("c.test.ts", suite(2, "neverRuns", '/** @AllureEpik("Shop") */'));
    const run = await project.run();
    expect(run.statuses, run.output).toEqual(["comesFirst: passed", "comesNext: passed"]);
    expect(project.read("transformed.log").match(/^\w\.test\.ts$/gm)).toEqual(["a.test.ts", "b.test.ts"]);
    expect(run.globals.errors.map(({ message }) => message)).toEqual([
      expect.stringContaining("Did you mean @AllureEpic?"),
    ]);
  },
);

test("the first file is transformed only after a global set-up has written what it imports", async () => {
  const project = openSample("first-report");
  project.remove("login.test.ts");
  project.write("vitest.config.mts", CONFIG.replace('setupFiles: "setup.ts"', 'globalSetup: "generate.ts"'));
  project.write(
    "generate.ts",
    `import { writeFileSync } from "node:fs";
    export default async () => {
      await new Promise((resolve) => setTimeout(resolve, 1000));
      writeFileSync("tagged.ts", '/** @AllureEpic("Generated") */ export interface Tagged {}');
    };`,
  );
  project.write("tagged.ts", '/** @AllureEpic("Stale") */ export interface Tagged {}');
  project.write(
    "a.test.ts",
    suite(0, "comesFirst").replace("interface Tagged {}", 'import type { Tagged } from "./tagged.js";'),
  );
  const run = await project.run();
  expect(labels(run.result("comesFirst"), "epic"), run.output).toEqual(["Generated"]);
});
