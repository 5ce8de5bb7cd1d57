import { existsSync, statSync, utimesSync } from "node:fs";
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
