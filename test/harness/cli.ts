// npm run samples <phase> [sample...]. See README.md.
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { build, TOOLS } from "./build.js";
import { describeExclusions, includedSamples } from "./exclusions.js";
import { generate } from "./generate.js";
import { installLockedRunners } from "./locked.js";
import { runAll } from "./run.js";
import { findBin, PACKED_WORKSPACES, ROOT, WORKSPACE } from "./workspace.js";

const [phase = "", ...args] = process.argv.slice(2);
const takesSamples = phase !== "assert" && phase !== "all";
const samples = () => includedSamples(takesSamples && args.length > 0 ? args : undefined);

const PHASES: Record<string, () => unknown> = {
  generate: () => console.log(`Generated the samples; ${generate(samples())} files changed.`),
  build: () => {
    build(samples(), TOOLS);
    // Otherwise several test files would install them at once, in the same folder.
    if (samples().some(({ variants }) => Object.values(variants).some(({ locked }) => locked))) installLockedRunners();
  },
  run: async () => console.log(`Ran ${await runAll(samples())} samples.`),
  assert: () => {
    rmSync(join(WORKSPACE, "scratch"), { recursive: true, force: true });
    const env = { ...process.env, SAMPLES_FLOW: "pre-run" };
    const { status } = spawnSync(process.execPath, [findBin("vitest", ROOT), "run", ...args], {
      cwd: ROOT,
      env,
      stdio: "inherit",
    });
    process.exitCode = status ?? 1;
  },
  clean: () =>
    [join(ROOT, ".samples"), PACKED_WORKSPACES].forEach((path) => rmSync(path, { recursive: true, force: true })),
  all: async () => {
    for (const each of ["generate", "build", "run", "assert"]) await PHASES[each]!();
  },
};

if (!Object.hasOwn(PHASES, phase)) throw new Error(`Name a phase: ${Object.keys(PHASES).join(", ")}.`);
for (const line of describeExclusions()) console.log(line);
await PHASES[phase]!();
