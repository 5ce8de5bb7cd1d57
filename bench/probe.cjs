// Preloaded into each process of a measured run. It notes what the process used, and the files that we parsed.
const { subscribe } = require("node:diagnostics_channel");
const { appendFileSync, existsSync, readFileSync } = require("node:fs");
const { isMainThread } = require("node:worker_threads");

const parsed = [];
subscribe("allure-attributes:parse", (file) => parsed.push(file));

/** On Linux, `maxRSS` starts at the size of the parent process. */
const peakKibibytes = () => {
  if (!existsSync("/proc/self/status")) return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]);
};

const report = () => {
  const { user, system } = process.cpuUsage();
  const usage = { isMain: !process.send, mebibytes: peakKibibytes() / 1024, cpuSeconds: (user + system) / 1e6, parsed };
  appendFileSync(process.env.BENCH_USAGE, `${JSON.stringify(usage)}\n`);
};

// The thread of Node's module hooks loads this too, and its process counts it already.
if (isMainThread) {
  process.once("exit", report);
  // Vitest ends a worker with this signal, which skips `exit`.
  if (process.send) process.once("SIGTERM", () => process.exit());
}
