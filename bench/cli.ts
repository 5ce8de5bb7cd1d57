// npm run bench -- [--rounds 9] [--keep] [scenario...]. See docs/performance.md.
import { rmSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { build } from "../test/harness/build.js";
import { readSample } from "../test/harness/catalog.js";
import { BENCH_FOLDER } from "./measure.js";
import { onPlaywright, onVitest } from "./scenarios/added-time.js";
import { attachment, retention, scaling } from "./scenarios/growth.js";
import { loader, plugin, sharedInterface } from "./scenarios/source-files.js";
import { stepCall } from "./scenarios/step-call.js";
import { trace } from "./scenarios/trace.js";

const SCENARIOS: Record<string, (rounds: number) => Promise<void>> = {
  playwright: onPlaywright,
  vitest: onVitest,
  loader,
  trace,
  plugin,
  interface: sharedInterface,
  step: stepCall,
  scaling,
  retention,
  attachment,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: "string", default: "9" }, keep: { type: "boolean" } },
});
const rounds = Number(values.rounds);
if (!Number.isInteger(rounds) || rounds < 1)
  throw new Error(`--rounds is "${values.rounds}". Give a count of 1 or more.`);
const unknown = positionals.find((name) => !Object.hasOwn(SCENARIOS, name));
if (unknown) throw new Error(`There is no scenario "${unknown}". There are: ${Object.keys(SCENARIOS).join(", ")}.`);

// These samples bring Playwright and the official adapters.
build([readSample("allure-vitest-suite"), readSample("beside-allure-playwright")]);
console.log(`Node ${process.version}, ${availableParallelism()} × ${cpus()[0]?.model}\n`);
rmSync(BENCH_FOLDER, { recursive: true, force: true });
for (const name of positionals.length > 0 ? positionals : Object.keys(SCENARIOS)) {
  console.log(`## ${name}\n`);
  await SCENARIOS[name]!(rounds);
  if (!values.keep) rmSync(BENCH_FOLDER, { recursive: true, force: true });
}
