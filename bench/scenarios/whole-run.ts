// Whole runs against allure-vitest.
import { measure } from "../measure.js";
import { printRuns, type Target } from "../print.js";
import { timeRatio } from "../statistics.js";
import { allureVitest, bare, legacy, plain, type Size, standard } from "../suites.js";

const compare = async (size: Size, rounds: number) => {
  const measured = await measure(
    {
      bare: bare(size),
      theirs: allureVitest(size),
      standard: standard(size),
      legacy: legacy(size),
      plain: plain(size),
    },
    rounds,
  );
  printRuns(measured);
  return measured;
};

/** 50 files of 100 tests with 20 steps. */
export const main = async (rounds: number): Promise<Target[]> => {
  const { theirs, standard, legacy, plain } = await compare({ files: 50, tests: 100, steps: 20 }, rounds);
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
  const { theirs, standard, legacy } = await compare({ files: 1, tests: 1, steps: 20 }, rounds * 3);
  return [
    ["One decorated test against allure-vitest, standard decorators", timeRatio(standard, theirs), 1.25],
    ["One decorated test against allure-vitest, legacy decorators", timeRatio(legacy, theirs), 1.25],
  ];
};
