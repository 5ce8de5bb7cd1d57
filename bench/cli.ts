// npm run bench -- [--rounds 5] [scenario...]. See docs/performance.md.
import { rmSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { build } from "../test/harness/build.js";
import { readSample } from "../test/harness/catalog.js";
import { BENCH_FOLDER } from "./measure.js";
import { printTargets, type Target } from "./print.js";
import { attachment, retention, scaling } from "./scenarios/growth.js";
import { stepCall } from "./scenarios/step-call.js";
import { sharedInterface, untouched } from "./scenarios/transform.js";
import { main, single } from "./scenarios/whole-run.js";

const SCENARIOS: Record<string, (rounds: number) => Promise<Target[]>> = {
  main,
  single,
  scaling,
  retention,
  attachment,
  untouched,
  interface: sharedInterface,
  step: stepCall,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: "string", default: "5" }, keep: { type: "boolean" } },
});
const rounds = Number(values.rounds);
if (!Number.isInteger(rounds) || rounds < 1)
  throw new Error(`--rounds is "${values.rounds}". Give a count of 1 or more.`);
const unknown = positionals.find((name) => !Object.hasOwn(SCENARIOS, name));
if (unknown) throw new Error(`There is no scenario "${unknown}". There are: ${Object.keys(SCENARIOS).join(", ")}.`);

// This sample brings allure-vitest.
build([readSample("allure-vitest-suite")]);
console.log(`Node ${process.version}, ${availableParallelism()} × ${cpus()[0]?.model}, medians of ${rounds} rounds\n`);
const targets: Target[] = [];
for (const name of positionals.length > 0 ? positionals : Object.keys(SCENARIOS)) {
  console.log(`## ${name}\n`);
  targets.push(...(await SCENARIOS[name]!(rounds)));
  if (!values.keep) rmSync(BENCH_FOLDER, { recursive: true, force: true });
}
if (targets.length > 0) printTargets(targets);
