// Whole runs against allure-vitest.
import { measure } from "../measure.js";
import { printRatios, printRuns, type Target } from "../print.js";
import { timeRatio } from "../statistics.js";
import {
  allureVitest,
  bare,
  legacy,
  plain,
  recorderCalls,
  recorderDecorators,
  type Size,
  standard,
} from "../suites.js";

const contenders = (size: Size) => ({
  bare: bare(size),
  theirs: allureVitest(size),
  standard: standard(size),
  legacy: legacy(size),
  plain: plain(size),
});

/** 50 files of 100 tests with 20 steps. The minimal recorder shows how low a ratio can go on the machine. */
export const main = async (rounds: number): Promise<Target[]> => {
  const size = { files: 50, tests: 100, steps: 20 };
  const measured = await measure(
    { ...contenders(size), leastDecorated: recorderDecorators(size), leastCalled: recorderCalls(size) },
    rounds,
  );
  const { theirs, standard, legacy, plain } = measured;
  printRuns(measured);
  printRatios(measured, [theirs, measured.bare, measured.leastDecorated]);
  const peak = Math.max(standard.mebibytes, legacy.mebibytes, plain.mebibytes);
  return [
    ["Wall time against allure-vitest, standard decorators", timeRatio(standard, theirs), 0.7],
    ["Wall time against allure-vitest, legacy decorators", timeRatio(legacy, theirs), 0.7],
    ["Wall time against allure-vitest, its own tests", timeRatio(plain, theirs), 0.7],
    ["Peak memory against allure-vitest, the worst of the three", peak / theirs.mebibytes, 0.65],
  ];
};

/** One file with one test. A short run is noisy, so it gets more rounds. */
export const single = async (rounds: number): Promise<Target[]> => {
  const measured = await measure(contenders({ files: 1, tests: 1, steps: 20 }), rounds * 3);
  const { theirs, standard, legacy } = measured;
  printRuns(measured);
  return [
    ["One decorated test against allure-vitest, standard decorators", timeRatio(standard, theirs), 1.25],
    ["One decorated test against allure-vitest, legacy decorators", timeRatio(legacy, theirs), 1.25],
  ];
};
