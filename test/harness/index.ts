// What tests use.
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { beforeAll, describe, onTestFinished, test, TestRunner } from "vitest";
import { checkAgreement } from "./agreement.js";
import { readSample, type Sample } from "./catalog.js";
import { whyExcluded } from "./exclusions.js";
import { generateProject, writeIfChanged } from "./generate.js";
import { type ProcessOptions, startProcess } from "./process.js";
import type { Registry } from "./registry.js";
import { SampleRun } from "./results.js";
import { readProjectRun, runCommands, type RunOptions } from "./run.js";
import { flow, WORKSPACE } from "./workspace.js";

export { countsOf, shownTests } from "./agreement.js";
export { until } from "./process.js";
export { needs, pathOf } from "./programs.js";
export { generateReport, Report, runAllure } from "./reports.js";
export { labels, outline, parameters, readTree, SampleRun } from "./results.js";

export type SampleName = keyof Registry;

export const variantsOf = <Name extends SampleName>(name: Name) =>
  Object.keys(readSample(name).variants) as Registry[Name][];

const declareNothing = () => {};

/** Declares a test or a suite only where it applies, so that a skipped one always means something left untested. */
export const when = (applies: boolean) =>
  (applies ? { test, describe } : { test: declareNothing, describe: declareNothing }) as {
    test: typeof test;
    describe: typeof describe;
  };

/** Skips the running test if the toolchain leaves out its sample. */
const skipIfExcluded = (name: string, variant: string) => {
  const reason = whyExcluded(name, variant);
  if (!reason) return;
  TestRunner.getCurrentTest()?.context.skip(reason);
  throw new Error(`The sample "${name}" is left out, and is used outside a test. Leave out its test file too.`);
};

const setupOf = ({ name, files, variants, differences }: Sample, variant: string) => ({
  name: `${name} (${variant})`,
  sources: [...files.values()],
  differences: variants[variant]?.differences ?? differences,
});

/** A copy of a sample that one test has to itself, to run with arguments, to edit or to kill. */
export const openSample = <Name extends SampleName>(name: Name, variant: Registry[Name] = variantsOf(name)[0]!) => {
  skipIfExcluded(name, variant);
  const sample = readSample(name);
  mkdirSync(join(WORKSPACE, "scratch"), { recursive: true });
  const folder = mkdtempSync(join(WORKSPACE, "scratch", `${name}-`));
  generateProject(sample, variant, folder);
  const path = (...parts: string[]) => join(folder, ...parts);
  let isEdited = false;
  return {
    folder,
    path,
    read: (file: string) => readFileSync(path(file), "utf8"),
    write: (file: string, content: string | Buffer) => {
      isEdited = true;
      sample.files.set(file, Buffer.from(content));
      writeIfChanged(path(file), content);
    },
    remove: (file: string) => {
      isEdited = true;
      rmSync(path(file), { recursive: true, force: true });
    },
    /** The results that are there now. */
    results: (resultsDir = "allure-results") => new SampleRun(path(resultsDir)),
    /** Runs the sample, and throws if the report would disagree with the run. Results of earlier runs stay. */
    run: async (options: RunOptions & { resultsDir?: string } = {}) => {
      const resultsDir = resolve(folder, options.resultsDir ?? options.env?.ALLURE_RESULTS_DIR ?? "allure-results");
      const earlier = existsSync(resultsDir) ? readdirSync(resultsDir) : [];
      const exit = await runCommands(sample, variant, folder, options);
      checkAgreement(new SampleRun(resultsDir, exit, earlier), { ...setupOf(sample, variant), ...options, isEdited });
      return new SampleRun(resultsDir, exit);
    },
    /** Starts any command in it, which is killed when the test ends. */
    start: (command: string[], options?: ProcessOptions) => {
      const started = startProcess(command, folder, options);
      onTestFinished(async () => {
        await started.kill();
      });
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
  if (flow === "on-demand") return openSample(name, variant).run();
  const run = readProjectRun(name, variant);
  checkAgreement(run, setupOf(readSample(name), variant));
  return run;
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
      beforeAll(async () => {
        Object.assign(run, await runSample(name, variant));
      });
      tests(run, variant);
    });
  }
};
