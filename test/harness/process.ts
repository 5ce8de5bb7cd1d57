import { spawn } from "node:child_process";
import { delimiter, dirname } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { findBin, sampleNode } from "./workspace.js";

export interface ProcessOptions {
  env?: Record<string, string>;
  node?: string;
}

export interface Exit {
  exitCode: number | null;
  /** Standard output and error together, without colours. */
  output: string;
}

/** What the outer test run, or the machine, would otherwise pass on to a sample. */
const INHERITED = /^(VITEST|ALLURE_|CI$|NODE_ENV$|NODE_OPTIONS$|TEST$|FORCE_COLOR$|GITHUB_ACTIONS$|npm_)/;

export const cleanEnvironment = () =>
  Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name)));

/** Waits until `condition` holds. */
export const until = async (condition: () => unknown, describe: () => string = () => String(condition)) => {
  for (const deadline = Date.now() + 60_000; !condition();) {
    if (Date.now() > deadline) throw new Error(`Waited in vain for ${describe()}`);
    await new Promise((resolve) => setTimeout(resolve, 25));
  }
};

/** Starts `node` or a package's command, in a process group of its own. */
export const startProcess = (
  [command, ...args]: string[],
  cwd: string,
  { env, node = sampleNode() }: ProcessOptions = {},
) => {
  const child = spawn(node, command === "node" ? args : [findBin(command!, cwd), ...args], {
    cwd,
    detached: true,
    env: { ...cleanEnvironment(), NO_COLOR: "1", PATH: dirname(node) + delimiter + process.env.PATH, ...env },
  });
  let raw = "";
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", (text) => (raw += text));
  const output = () => stripVTControlCharacters(raw);
  const exited = new Promise<Exit>((resolve, reject) => {
    child.on("error", reject).on("close", (exitCode) => resolve({ exitCode, output: output() }));
  });
  return {
    exited,
    output,
    waitFor: (pattern: RegExp) =>
      until(
        () => pattern.test(output()),
        () => `${pattern} in:\n${output()}`,
      ),
    /** Signals the whole group, as a terminal or a CI server does. */
    kill: (signal: NodeJS.Signals = "SIGKILL") => {
      if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid!, signal);
      return exited;
    },
  };
};
