// Runs contenders in turn, and checks that each did its work.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { TestResult } from "allure-js-commons";
import { COMPILER_OPTIONS, toJson, writeIfChanged } from "../test/harness/generate.js";
import { startProcess } from "../test/harness/process.js";
import { WORKSPACE } from "../test/harness/workspace.js";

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
  /** It runs once before the rounds, and keeps what its compiler has cached. */
  isWarm?: boolean;
  /** How many tests the runner has to count as passed. A script has none. */
  tests: number;
  /** How many passed results it has to write. */
  results: number;
  /** Throws if a result is not what the workload asked for. */
  check?(result: TestResult, resultsDir: string): void;
}

/** A contender's figures, each with a value for every round. */
export interface Measured {
  name: string;
  seconds: number[];
  /** Of all its processes. */
  cpuSeconds: number[];
  /** The peak resident size of the process that was started. */
  mainMebibytes: number[];
  /** That of the largest process which it forked. */
  workerMebibytes: number[];
  /** What the workload measured itself, and wrote to figures.json. */
  figures: Record<string, number[]>;
  /** The files that we parsed in the last round. */
  parsed: string[];
}

/** What probe.cjs notes of a process. */
interface Usage {
  isMain: boolean;
  cpuSeconds: number;
  mebibytes: number;
  parsed: string[];
}

/** The count in the summary of Vitest, of Playwright and of node:test. */
const PASSED = /^ *(?:Tests +)?(\d+) passed|^# pass (\d+)/m;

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

const checkWork = (folder: string, output: string, { name, tests, results, check }: Contender): void => {
  const [, count, nodeCount] = PASSED.exec(output) ?? [];
  const passed = Number(count ?? nodeCount ?? 0);
  if (passed !== tests) throw new Error(`${name} passed ${passed} tests in place of ${tests}:\n${output}`);
  const resultsDir = join(folder, "allure-results");
  const files = existsSync(resultsDir) ? readdirSync(resultsDir).filter((file) => file.endsWith("-result.json")) : [];
  if (files.length !== results) throw new Error(`${name} wrote ${files.length} results in place of ${results}.`);
  for (const file of files) {
    const result: TestResult = JSON.parse(readFileSync(join(resultsDir, file), "utf8"));
    if (result.status !== "passed") throw new Error(`${name} reported "${result.name}" as ${result.status}.`);
    check?.(result, resultsDir);
  }
};

/** Runs a new copy of the project in `folder`, and leaves it there. @returns The wall time, in seconds. */
export const run = async (folder: string, contender: Contender): Promise<number> => {
  writeProject(folder, contender);
  // Playwright and tsx cache what they compile in the temporary folder.
  const temporary = `${folder}.tmp`;
  if (!contender.isWarm) rmSync(temporary, { recursive: true, force: true });
  mkdirSync(temporary, { recursive: true });
  const env = {
    ...contender.env,
    TMPDIR: temporary,
    TEMP: temporary,
    BENCH_USAGE: join(folder, "usage.jsonl"),
    NODE_OPTIONS: `--require ${JSON.stringify(join(import.meta.dirname, "probe.cjs"))}`,
  };
  const start = performance.now();
  const { exitCode, output } = await startProcess(contender.command ?? ["vitest", "run"], folder, { env }).exited;
  const seconds = (performance.now() - start) / 1000;
  if (exitCode !== 0) throw new Error(`${contender.name} failed:\n${output}`);
  checkWork(folder, output, contender);
  return seconds;
};

const addRound = async (measured: Measured, folder: string, contender: Contender): Promise<void> => {
  measured.seconds.push(await run(folder, contender));
  const lines = readFileSync(join(folder, "usage.jsonl"), "utf8").trim().split("\n");
  const processes = lines.map((line): Usage => JSON.parse(line));
  const peak = (isMain: boolean): number =>
    Math.max(0, ...processes.filter((each) => each.isMain === isMain).map(({ mebibytes }) => mebibytes));
  measured.cpuSeconds.push(processes.reduce((sum, { cpuSeconds }) => sum + cpuSeconds, 0));
  measured.mainMebibytes.push(peak(true));
  measured.workerMebibytes.push(peak(false));
  measured.parsed = processes.flatMap(({ parsed }) => parsed);
  const figures: Record<string, number> = JSON.parse(readFileSync(join(folder, "figures.json"), "utf8"));
  for (const [key, value] of Object.entries(figures)) (measured.figures[key] ??= []).push(value);
};

/** Runs the contenders in turn, every other round backwards, so that a drift of the machine's speed favours none. */
export const measure = async <Key extends string>(
  contenders: Record<Key, Contender>,
  rounds: number,
): Promise<Record<Key, Measured>> => {
  const entries = Object.entries<Contender>(contenders).map(([key, contender]) => {
    const lists = { seconds: [], cpuSeconds: [], mainMebibytes: [], workerMebibytes: [], parsed: [] };
    const measured: Measured = { name: contender.name, figures: {}, ...lists };
    return { key, contender, measured, folder: join(BENCH_FOLDER, key) };
  });
  for (const { contender, folder } of entries) if (contender.isWarm) await run(folder, contender);
  for (let round = 0; round < rounds; round++) {
    const order = round % 2 === 0 ? entries : entries.toReversed();
    for (const { contender, measured, folder } of order) await addRound(measured, folder, contender);
    const times = entries.map(({ key, measured }) => `${key} ${measured.seconds[round]!.toFixed(2)} s`);
    console.error(`Round ${round + 1}: ${times.join(", ")}`);
  }
  console.error();
  return Object.fromEntries(entries.map(({ key, measured }) => [key, measured])) as Record<Key, Measured>;
};
