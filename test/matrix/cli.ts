// npm run matrix [part...]: tests the packed tarball. A part is `packaging`, or a row of test/harness/toolchains.ts.
import { spawnSync } from "node:child_process";
import { MATRIX } from "../harness/toolchains.js";
import { findBin, ROOT } from "../harness/workspace.js";

const PARTS = ["packaging", ...Object.keys(MATRIX)];

const passes = (part: string) => {
  const isRow = part in MATRIX;
  const args = isRow
    ? [findBin("tsx", ROOT), "test/harness/cli.ts", "all", "--project", "integration"]
    : [findBin("vitest", ROOT), "run", "--config", "test/packaging/vitest.config.ts"];
  const env = isRow ? { ...process.env, SAMPLES_TOOLCHAIN: part } : process.env;
  return spawnSync(process.execPath, args, { cwd: ROOT, env, stdio: "inherit" }).status === 0;
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : PARTS;
const unknown = chosen.find((part) => !PARTS.includes(part));
if (unknown) throw new Error(`The matrix has no part "${unknown}". It has: ${PARTS.join(", ")}.`);

const outcomes = chosen.map((part) => {
  console.log(`\n=== ${part} ===\n`);
  const start = performance.now();
  return { part, passed: passes(part), seconds: Math.round((performance.now() - start) / 1000) };
});
console.table(outcomes);
process.exitCode = outcomes.every(({ passed }) => passed) ? 0 : 1;
