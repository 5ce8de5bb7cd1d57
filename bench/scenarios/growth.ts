// How time and memory grow with the work.
import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { join } from "node:path";
import { type Contender, measure } from "../measure.js";
import { printRuns, printTable, type Target } from "../print.js";
import { timeRatio } from "../statistics.js";
import { CONFIGS, type Size, standard } from "../suites.js";

const sized = (size: Size): Contender => ({
  ...standard(size),
  name: `${size.files} × ${size.tests} tests × ${size.steps} steps`,
});

/** Ten times the files, the tests of one file, and the steps of one test. */
export const scaling = async (rounds: number): Promise<Target[]> => {
  const runs = await measure(
    {
      files: sized({ files: 10, tests: 100, steps: 20 }),
      moreFiles: sized({ files: 100, tests: 100, steps: 20 }),
      tests: sized({ files: 1, tests: 500, steps: 20 }),
      moreTests: sized({ files: 1, tests: 5000, steps: 20 }),
      steps: sized({ files: 1, tests: 1, steps: 10_000 }),
      moreSteps: sized({ files: 1, tests: 1, steps: 100_000 }),
    },
    rounds,
  );
  printRuns(runs);
  return [
    ["Time for ten times the files", timeRatio(runs.moreFiles, runs.files), 11],
    ["Time for ten times the tests in one file", timeRatio(runs.moreTests, runs.tests), 11],
    ["Time for ten times the steps in one test", timeRatio(runs.moreSteps, runs.steps), 11],
  ];
};

const TESTS = 5000;

// Both processes note their live heap after a tenth of the tests and after all of them.
const LIVE_HEAP = `import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc");
export const liveHeap = () => {
  collect();
  collect();
  return process.memoryUsage().heapUsed;
};`;

const HEAP_REPORTER = `import { writeFileSync } from "node:fs";
import { liveHeap } from "./live-heap.js";
const marks = [];
export default class {
  onTestCaseResult(test) {
    const { heap } = test.meta();
    if (heap) marks.push({ worker: heap, main: liveHeap() });
  }
  onTestRunEnd() {
    const perTest = (key) => (marks[1][key] - marks[0][key]) / ${TESTS * 0.9};
    writeFileSync("figures.json", JSON.stringify({ worker: perTest("worker"), main: perTest("main") }));
  }
}`;

const HEAP_TESTS = `import { allure } from "allure-attributes";
import { test } from "vitest";
import { liveHeap } from "./live-heap.js";
for (let index = 1; index <= ${TESTS}; index++) {
  test(\`test\${index}\`, async ({ task }) => {
    for (let step = 0; step < 20; step++) await allure.step(\`Step \${step}\`, async () => allure.stepParameter("n", step));
    if (index !== ${TESTS / 10} && index !== ${TESTS}) return;
    // Lets Vitest send its batched messages, before and after.
    await new Promise((resolve) => setTimeout(resolve, 500));
    task.meta.heap = liveHeap();
  });
  if (index === ${TESTS / 10}) test("pause", () => new Promise((resolve) => setTimeout(resolve, 500)));
}`;

const heapContender = (name: string, config: string, results: number): Contender => ({
  name,
  results,
  command: ["vitest", "run", "--reporter=./heap-reporter.js"],
  files: {
    "vitest.config.ts": config,
    "live-heap.js": LIVE_HEAP,
    "heap-reporter.js": HEAP_REPORTER,
    "heap.test.js": HEAP_TESTS,
  },
  check: ({ name, steps }) => assert.equal(steps.length, name === "pause" ? 0 : 20),
});

/** What stays alive of a finished test. Vitest keeps something of each itself. */
export const retention = async (rounds: number): Promise<Target[]> => {
  const { bare, ours } = await measure(
    {
      bare: heapContender("Vitest, no reporting", CONFIGS.bare, 0),
      ours: heapContender("Ours", CONFIGS.ours, TESTS + 1),
    },
    rounds,
  );
  printTable(
    ["Bytes kept for a finished test", "Worker", "Main process"],
    [bare, ours].map(({ name, figures }) => [name, figures.worker!.toFixed(0), figures.main!.toFixed(0)]),
  );
  const total = ({ figures }: typeof bare): number => figures.worker! + figures.main!;
  return [["Heap kept for a finished test, against Vitest alone", total(ours) / total(bare), 1.05]];
};

const attaching = (mebibytes: number): Contender => ({
  name: `A log of ${mebibytes} MiB`,
  results: 1,
  files: {
    "vitest.config.ts": CONFIGS.ours,
    "attach.test.ts": `import { appendFileSync, rmSync } from "node:fs";
import { allure } from "allure-attributes";
import { test } from "vitest";
test("attaches", { timeout: 600_000 }, () => {
  const mebibyte = Buffer.from(\`\${allure.secret("a-long-secret")}\\n\`.padEnd(2 ** 20, "a line of the log\\n"));
  for (let size = 0; size < ${mebibytes}; size++) appendFileSync("large.log", mebibyte);
  allure.attachmentPath("log", "large.log");
  rmSync("large.log");
});`,
  },
  check: ({ attachments }, resultsDir) => {
    const scrubbed = 2 ** 20 - "a-long-secret".length + "******".length;
    assert.equal(statSync(join(resultsDir, attachments[0]!.source)).size, mebibytes * scrubbed);
  },
});

/** A text file that has to be scrubbed on its way. The smaller is large enough for garbage collection to set in. */
export const attachment = async (): Promise<Target[]> => {
  const runs = await measure({ small: attaching(128), large: attaching(1024) }, 1);
  printRuns(runs);
  return [["Peak memory for a 1 GiB attachment, against 128 MiB", runs.large.mebibytes / runs.small.mebibytes, 1.25]];
};
