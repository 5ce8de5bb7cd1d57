import { chmodSync, existsSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readSample } from "../harness/catalog.js";
import { generateProject } from "../harness/generate.js";
import { openSample } from "../harness/index.js";
import { ROOT } from "../harness/workspace.js";

test("generate rewrites only what changed, removes what the sample lost, and leaves a run's output", () => {
  const project = openSample("ci");
  const sample = readSample("ci");
  const generate = () => generateProject(sample, "standard", project.folder).sort();
  project.write("allure-results/kept.json", "{}");
  utimesSync(project.path("search.test.ts"), 0, 0);
  expect(generate()).toEqual([]);

  sample.files.set("gateway.ts", Buffer.from("// changed"));
  sample.files.delete("prices.test.ts");
  expect(generate()).toEqual(["gateway.ts", "prices.test.ts"]);
  expect(project.read("gateway.ts")).toBe("// changed");
  expect(["prices.test.ts", "allure-results/kept.json"].map((file) => existsSync(project.path(file)))).toEqual([
    false,
    true,
  ]);
  expect(statSync(project.path("search.test.ts")).mtimeMs).toBe(0);
});

test("in the pre-run flow, a sample with no results is an error, and is not run", async () => {
  const project = openSample("sdk-script");
  const harness = JSON.stringify(join(ROOT, "test/harness/index.ts"));
  project.write(
    "reads.test.ts",
    `import { test } from "vitest";\nimport { runSample } from ${harness};\ntest("reads", () => runSample("labels"));`,
  );
  project.write("vitest.config.ts", "export default {};");
  // Each target has a workspace of its own, and nothing has run in this one's.
  const env = { SAMPLES_FLOW: "pre-run", SAMPLES_TARGET: "0.0.0" };
  const { exitCode, output } = await project.start(["vitest", "run"], { env }).exited;
  expect([exitCode, output]).toEqual([
    1,
    expect.stringContaining('The sample "labels" (standard) has no results. Run: npm run samples run'),
  ]);
});

test("a test that lacks a program is skipped by name with the remedy, but is an error in CI", async () => {
  const project = openSample("sdk-script");
  const programs = JSON.stringify(join(ROOT, "test/harness/programs.ts"));
  project.write(
    "programs.test.ts",
    `import { beforeAll, describe, test } from "vitest";
    import { needs } from ${programs};
    const fail = () => { throw new Error("It ran"); };
    test("has its driver", needs("chromedriver"), () => {});
    test("builds a report", needs("java"), fail);
    describe("in a browser", needs("chromium", "chromedriver"), () => { beforeAll(fail); test("logs in", fail); });`,
  );
  project.write(
    "vitest.config.ts",
    `import { skippedTestsReporter } from ${programs};
    export default { test: { reporters: ["default", skippedTestsReporter] } };`,
  );
  project.write("bin/java", "#!/bin/sh\nexit 1");
  chmodSync(project.path("bin/java"), 0o755);
  const env = { PATH: project.path("bin"), JAVA_HOME: "", CHROMIUM_PATH: "/gone", CHROMEDRIVER_PATH: process.execPath };

  const { exitCode, output } = await project.start(["vitest", "run"], { env }).exited;
  const noJava =
    "There is no java. Put it on PATH (on Debian: apt-get install default-jre-headless), or set JAVA_HOME.";
  expect([exitCode, output]).toEqual([0, expect.stringContaining("1 passed | 2 skipped")]);
  expect(output).toContain(`${noJava} Skipped:\n  programs.test.ts > builds a report`);
  expect(output).toMatch(/CHROMIUM_PATH is \/gone, where no chromium runs.*\n.* > in a browser > logs in/);

  const inCi = await project.start(["vitest", "run"], { env: { ...env, CI: "true" } }).exited;
  expect([inCi.exitCode, inCi.output]).toEqual([1, expect.stringContaining(`${noJava} As CI is set`)]);
});
