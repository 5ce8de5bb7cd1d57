// Runs contenders in turn, checks what they wrote, and takes medians.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { TestResult } from "allure-js-commons";
import { COMPILER_OPTIONS, toJson, writeIfChanged } from "../test/harness/generate.js";
import { startProcess } from "../test/harness/process.js";
import { WORKSPACE } from "../test/harness/workspace.js";
import { median } from "./statistics.js";

export const BENCH_FOLDER = join(WORKSPACE, "bench");

/** A project to run, and what has to come of it. */
export interface Contender {
  name: string;
  /** By path. */
  files: Record<string, string>;
  compilerOptions?: Record<string, unknown>;
  /** `vitest run` by default. */
  command?: string[];
  env?: Record<string, string>;
  /** How many passed results it has to write. */
  results: number;
  /** Throws if a result is not what the workload asked for. */
  check?(result: TestResult, resultsDir: string): void;
}

/** One run. */
interface Sample {
  seconds: number;
  /** Of all its processes. */
  cpuSeconds: number;
  /** The peak of its largest process. */
  mebibytes: number;
  /** The files that our plugin parsed. */
  parsed: string[];
  /** What the workload measured itself, and wrote to figures.json. */
  figures: Record<string, number>;
}

/** The medians of a contender's runs. */
export interface Measured extends Omit<Sample, "seconds"> {
  name: string;
  /** The wall time of each round, in seconds. */
  times: number[];
}

const writeProject = (folder: string, { files, compilerOptions }: Contender): void => {
  rmSync(folder, { recursive: true, force: true });
  const project = {
    "package.json": toJson({ name: "bench", type: "module" }),
    "tsconfig.json": toJson({ compilerOptions: { ...COMPILER_OPTIONS, ...compilerOptions } }),
    "figures.json": "{}",
    ...files,
  };
  for (const [path, content] of Object.entries(project)) writeIfChanged(join(folder, path), content);
};

const checkResults = (resultsDir: string, { name, results, check }: Contender): void => {
  const files = results > 0 ? readdirSync(resultsDir).filter((file) => file.endsWith("-result.json")) : [];
  if (files.length !== results) throw new Error(`${name} wrote ${files.length} results in place of ${results}.`);
  for (const file of files) {
    const result: TestResult = JSON.parse(readFileSync(join(resultsDir, file), "utf8"));
    if (result.status !== "passed") throw new Error(`${name} reported "${result.name}" as ${result.status}.`);
    check?.(result, resultsDir);
  }
};

/** Each run has a new copy of the project, so that no cache is warm. */
const runOnce = async (folder: string, contender: Contender): Promise<Sample> => {
  writeProject(folder, contender);
  const usageFile = join(folder, "usage.jsonl");
  const preload = `--require ${JSON.stringify(join(import.meta.dirname, "probe.cjs"))}`;
  const env = { ...contender.env, BENCH_USAGE: usageFile, NODE_OPTIONS: preload };
  const start = performance.now();
  const { exitCode, output } = await startProcess(contender.command ?? ["vitest", "run"], folder, { env }).exited;
  const seconds = (performance.now() - start) / 1000;
  if (exitCode !== 0) throw new Error(`${contender.name} failed:\n${output}`);
  checkResults(join(folder, "allure-results"), contender);
  const lines = readFileSync(usageFile, "utf8").trim().split("\n");
  const processes = lines.map((line): Pick<Sample, "cpuSeconds" | "mebibytes" | "parsed"> => JSON.parse(line));
  return {
    seconds,
    cpuSeconds: processes.reduce((sum, { cpuSeconds }) => sum + cpuSeconds, 0),
    mebibytes: Math.max(...processes.map(({ mebibytes }) => mebibytes)),
    parsed: processes.flatMap(({ parsed }) => parsed),
    figures: JSON.parse(readFileSync(join(folder, "figures.json"), "utf8")),
  };
};

const summarize = (name: string, samples: Sample[]): Measured => {
  const { parsed, figures } = samples[0]!;
  return {
    name,
    parsed,
    times: samples.map(({ seconds }) => seconds),
    cpuSeconds: median(samples.map(({ cpuSeconds }) => cpuSeconds)),
    mebibytes: median(samples.map(({ mebibytes }) => mebibytes)),
    figures: Object.fromEntries(
      Object.keys(figures).map((key) => [key, median(samples.map((sample) => sample.figures[key]!))]),
    ),
  };
};

/** Runs the contenders in turn, every other round backwards, so that a drift of the machine's speed favours none. */
export const measure = async <Key extends string>(
  contenders: Record<Key, Contender>,
  rounds: number,
): Promise<Record<Key, Measured>> => {
  const entries = Object.entries<Contender>(contenders).map(([key, each]) => ({ key, each, samples: [] as Sample[] }));
  for (let round = 0; round < rounds; round++) {
    const order = round % 2 === 0 ? entries : entries.toReversed();
    for (const { key, each, samples } of order) samples.push(await runOnce(join(BENCH_FOLDER, key), each));
  }
  const measured = entries.map(({ key, each, samples }) => [key, summarize(each.name, samples)]);
  return Object.fromEntries(measured);
};
