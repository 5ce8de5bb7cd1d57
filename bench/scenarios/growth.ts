// How time and memory grow with the work, on Vitest.
import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { join } from "node:path";
import { type Contender, measure } from "../measure.js";
import { printRuns, printTable } from "../print.js";
import type { Size } from "../suites/styles.js";
import { VITEST_CONFIGS, vitestClasses } from "../suites/vitest.js";

const sized = (size: Size): Contender => ({
  ...vitestClasses(size),
  name: `${size.files} × ${size.tests} tests × ${size.steps} steps`,
});

/** Ten times the tests of one file, and the steps of one test. One round shows whether that takes a hundred times. */
export const scaling = async (): Promise<void> => {
  const runs = await measure(
    {
      tests: sized({ files: 1, tests: 500, steps: 20 }),
      moreTests: sized({ files: 1, tests: 5000, steps: 20 }),
      steps: sized({ files: 1, tests: 1, steps: 10_000 }),
      moreSteps: sized({ files: 1, tests: 1, steps: 100_000 }),
    },
    1,
  );
  printRuns(Object.values(runs));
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
  tests: TESTS + 1,
  results,
  command: ["vitest", "run", "--reporter=./heap-reporter.js", "--reporter=dot"],
  files: {
    "vitest.config.ts": config,
    "live-heap.js": LIVE_HEAP,
    "heap-reporter.js": HEAP_REPORTER,
    "heap.test.js": HEAP_TESTS,
  },
  check: ({ name, steps }) => assert.equal(steps.length, name === "pause" ? 0 : 20),
});

/** What stays alive of a finished test. Vitest keeps something of each itself. */
export const retention = async (): Promise<void> => {
  const { bare, ours } = await measure(
    {
      bare: heapContender("Vitest, no reporting", VITEST_CONFIGS.bare, 0),
      ours: heapContender("Ours", VITEST_CONFIGS.ours, TESTS + 1),
    },
    1,
  );
  printTable(
    ["Bytes kept for a finished test", "Worker", "Main process"],
    [bare, ours].map(({ name, figures }) => [name, figures.worker![0]!.toFixed(0), figures.main![0]!.toFixed(0)]),
  );
};

const attaching = (mebibytes: number): Contender => ({
  name: `A log of ${mebibytes} MiB`,
  tests: 1,
  results: 1,
  files: {
    "vitest.config.ts": VITEST_CONFIGS.ours,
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
export const attachment = async (): Promise<void> => {
  const runs = await measure({ small: attaching(128), large: attaching(1024) }, 1);
  printRuns(Object.values(runs));
};
