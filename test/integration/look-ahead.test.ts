import { expect, test } from "vitest";
import { openSample } from "../harness/index.js";
import { toolchain } from "../harness/workspace.js";

const CONFIG = `import { appendFileSync } from "node:fs";
import { basename } from "node:path";
import { allureAttributes } from "allure-attributes/vitest-plugin";
const log = { name: "log", transform: (_, id) => void appendFileSync("transformed.log", basename(id) + "\\n") };
export default { plugins: [allureAttributes(), log], test: { fileParallelism: false } };`;

/** Vitest runs larger files first. */
const suite = (rank: number, name: string, body: string, comment = "") =>
  `import { readFileSync } from "node:fs";
  import { Test, TestClass } from "allure-attributes/vitest";
  import { expect } from "vitest";
  ${comment}
  interface Tagged {}
  @TestClass class Suite implements Tagged { @Test async ${name}() { ${body} } }
  `.padEnd(5000 - rank * 1000);

// Vitest 3 does not tell a reporter the environment of a file.
test.skipIf(toolchain.packages.vitest!.startsWith("3"))(
  "the next decorated file is transformed while one runs, once, and a fault in it is told when it is its turn",
  async () => {
    const project = openSample("first-report");
    project.remove("login.test.ts");
    project.write("vitest.config.mts", CONFIG);
    const waits = `await expect.poll(() => readFileSync("transformed.log", "utf8"), { timeout: 4000 }).toContain("b.test");`;
    project.write("a.test.ts", suite(0, "waitsForTheNext", waits));
    project.write("b.test.ts", suite(1, "comesNext", ""));
    project.write("c.test.ts", suite(2, "neverRuns", "", '/** @AllureEpik("Shop") */'));
    const run = await project.run();
    expect(run.statuses, run.output).toEqual(["comesNext: passed", "waitsForTheNext: passed"]);
    expect(project.read("transformed.log").match(/^\w\.test\.ts$/gm)).toEqual(["a.test.ts", "b.test.ts"]);
    expect(run.globals.errors.map(({ message }) => message)).toEqual([
      expect.stringContaining("Did you mean @AllureEpic?"),
    ]);
  },
);
