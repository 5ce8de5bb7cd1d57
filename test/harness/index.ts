// What tests use.
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, onTestFinished, TestRunner } from "vitest";
import { readSample } from "./catalog.js";
import { whyExcluded } from "./exclusions.js";
import { generateProject, writeIfChanged } from "./generate.js";
import { type ProcessOptions, startProcess } from "./process.js";
import type { Registry } from "./registry.js";
import { SampleRun } from "./results.js";
import { readProjectRun, runCommands, type RunOptions } from "./run.js";
import { flow, WORKSPACE } from "./workspace.js";

export { until } from "./process.js";
export { generateReport, Report, runAllure } from "./reports.js";
export { labels, outline, parameters, readTree, SampleRun } from "./results.js";

export type SampleName = keyof Registry;

export const variantsOf = <Name extends SampleName>(name: Name) =>
  Object.keys(readSample(name).variants) as Registry[Name][];

/** Skips the running test if the toolchain leaves out its sample. */
const skipIfExcluded = (name: string, variant: string) => {
  const reason = whyExcluded(name, variant);
  if (!reason) return;
  TestRunner.getCurrentTest()?.context.skip(reason);
  throw new Error(`The sample "${name}" is left out, and is used outside a test. Leave out its test file too.`);
};

/** A copy of a sample that one test has to itself, to run with arguments, to edit or to kill. */
export const openSample = <Name extends SampleName>(name: Name, variant: Registry[Name] = variantsOf(name)[0]!) => {
  skipIfExcluded(name, variant);
  const sample = readSample(name);
  mkdirSync(join(WORKSPACE, "scratch"), { recursive: true });
  const folder = mkdtempSync(join(WORKSPACE, "scratch", `${name}-`));
  generateProject(sample, variant, folder);
  const path = (...parts: string[]) => join(folder, ...parts);
  return {
    folder,
    path,
    read: (file: string) => readFileSync(path(file), "utf8"),
    write: (file: string, content: string | Buffer) => void writeIfChanged(path(file), content),
    remove: (file: string) => rmSync(path(file), { recursive: true, force: true }),
    /** The results that are there now. */
    results: (resultsDir = "allure-results") => new SampleRun(path(resultsDir)),
    /** Runs the sample. Results of earlier runs stay. */
    run: async (options: RunOptions & { resultsDir?: string } = {}) =>
      new SampleRun(path(options.resultsDir ?? "allure-results"), await runCommands(sample, variant, folder, options)),
    /** Starts any command in it, which is killed when the test ends. */
    start: (command: string[], options?: ProcessOptions) => {
      const started = startProcess(command, folder, options);
      onTestFinished(async () => void (await started.kill()));
      return started;
    },
  };
};

export type Project = ReturnType<typeof openSample>;

/** The plain run of a sample: read in the pre-run flow, and made now in the on-demand flow. */
export const runSample = async <Name extends SampleName>(
  name: Name,
  variant: Registry[Name] = variantsOf(name)[0]!,
) => {
  skipIfExcluded(name, variant);
  return flow === "pre-run" ? readProjectRun(name, variant) : openSample(name, variant).run();
};

/** Declares the same tests for each variant of a sample. `run` can be used inside those tests. */
export const describeSample = <Name extends SampleName>(
  name: Name,
  tests: (run: SampleRun, variant: Registry[Name]) => void,
) => {
  for (const variant of variantsOf(name)) {
    const reason = whyExcluded(name, variant);
    describe.skipIf(reason)(`${name} (${variant})${reason ? `: ${reason}` : ""}`, () => {
      const run: SampleRun = Object.create(SampleRun.prototype);
      beforeAll(async () => void Object.assign(run, await runSample(name, variant)));
      tests(run, variant);
    });
  }
};
