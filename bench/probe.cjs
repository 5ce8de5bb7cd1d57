// Preloaded into each process of a measured run. It notes what the process used, and the files that our plugin parsed.
const { subscribe } = require("node:diagnostics_channel");
const { appendFileSync } = require("node:fs");

const parsed = [];
subscribe("allure-attributes:parse", (file) => parsed.push(file));

const report = () => {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  const usage = { mebibytes: maxRSS / 1024, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, parsed };
  appendFileSync(process.env.BENCH_USAGE, `${JSON.stringify(usage)}\n`);
};

process.once("exit", report);
// Vitest ends a worker with this signal, which skips `exit`.
if (process.send) process.once("SIGTERM", () => process.exit());
