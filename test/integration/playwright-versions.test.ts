// No peer range stops an install beside these versions.
import { cpSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { openSample, outline } from "../harness/index.js";
import { installOldPlaywright, OLD_PLAYWRIGHT_MODULES } from "../harness/locked.js";
import { findLeaks, readAll } from "./playwright-files.js";

const env = { SHOP_PASSWORD: "hunter-ZQX1" };

beforeAll(installOldPlaywright);

test.for([
  ["withAllure", "with-allure.config.ts"],
  ["allure-playwright", "playwright.config.ts"],
])("on Playwright 1.55 under %s, the run stops with one message, and writes no secret", async ([, config]) => {
  const project = openSample("old-playwright");
  symlinkSync(OLD_PLAYWRIGHT_MODULES, project.path("node_modules"));
  const { exitCode, output } = await project.start(["playwright", "test", `--config=${config}`], { env }).exited;
  expect(output.match(/cannot keep secrets .*/g), output).toEqual([
    expect.stringMatching(/of Playwright 1\.55\.1, so it stops\. It works with Playwright 1\.62 to 1\.\d+/),
  ]);
  expect([exitCode, /\d passed/.test(output)]).toEqual([1, false]);
  project.remove("node_modules");
  expect(findLeaks([...(await readAll(project, ["."])), ["the output", output]], ["ZQX1"])).toEqual([]);
});

test("under allure-playwright 3.4.1, one message names the version that shows parameters, and no secret is written", async () => {
  const project = openSample("old-playwright");
  for (const name of readdirSync(OLD_PLAYWRIGHT_MODULES).filter((each) => !/^(\.|@?playwright)/.test(each)))
    cpSync(join(OLD_PLAYWRIGHT_MODULES, name), project.path("node_modules", name), { recursive: true });
  const run = await project.run({ env });
  expect(run.output.match(/allure-attributes: .*/g)).toEqual([
    expect.stringMatching(/allure-playwright 3\.4\.1 .* Install allure-playwright 3\.12 or later/),
  ]);
  expect(run.statuses).toEqual(["is refused: failed", "logs in: passed"]);
  expect(outline(run.result("logs in"))).toContain("Log in as bob(Type ******)");
  expect(run.results.flatMap(({ steps }) => steps.flatMap(({ parameters }) => parameters))).toEqual([]);
  const files = await readAll(project, ["allure-results", "test-results", "playwright-report"]);
  expect(findLeaks([...files, ["the output", run.output]], ["ZQX1"])).toEqual([]);
});
