import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import type { Sample } from "./catalog.js";
import { projectFolder } from "./generate.js";
import { type Exit, type ProcessOptions, startProcess } from "./process.js";
import { SampleRun } from "./results.js";

export interface RunOptions extends ProcessOptions {
  /** Added to the last command. */
  args?: string[];
  /** Why the report of this run need not agree with it. */
  disagrees?: string;
}

const EXIT_FILE = ".exit.json";

export const runCommands = async (
  sample: Sample,
  variant: string,
  folder: string,
  options: RunOptions = {},
): Promise<Exit> => {
  const commands = sample.variants[variant]?.commands ?? [["vitest", "run"]];
  for (const command of commands.slice(0, -1)) {
    const exit = await startProcess(command, folder, options).exited;
    if (exit.exitCode !== 0) return exit;
  }
  return startProcess([...commands.at(-1)!, ...(options.args ?? [])], folder, options).exited;
};

/** Runs a generated project from a clean results folder, and keeps how it ended. */
const runProject = async (sample: Sample, variant: string) => {
  const folder = projectFolder(sample.name, variant);
  for (const path of [EXIT_FILE, "allure-results"]) rmSync(join(folder, path), { recursive: true, force: true });
  writeFileSync(join(folder, EXIT_FILE), JSON.stringify(await runCommands(sample, variant, folder)));
};

export const readProjectRun = (name: string, variant: string, folder = projectFolder(name, variant)) => {
  const exit = join(folder, EXIT_FILE);
  if (!existsSync(exit)) throw new Error(`The sample "${name}" (${variant}) has no results. Run: npm run samples run`);
  return new SampleRun(join(folder, "allure-results"), JSON.parse(readFileSync(exit, "utf8")));
};

/** Runs each variant of each sample that can run by itself. @returns How many ran. */
export const runAll = async (samples: Sample[]) => {
  const jobs = samples
    .filter(({ onDemand }) => !onDemand)
    .flatMap((sample) => Object.keys(sample.variants).map((variant) => () => runProject(sample, variant)));
  const queue = jobs.values();
  const work = async () => {
    for (const job of queue) await job();
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return jobs.length;
};
