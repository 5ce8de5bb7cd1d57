// Whole runs against allure-vitest.
import { measure } from "../measure.js";
import { printRuns, type Target } from "../print.js";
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
    ["Wall time against allure-vitest, standard decorators", standard.seconds / theirs.seconds, 0.7],
    ["Wall time against allure-vitest, legacy decorators", legacy.seconds / theirs.seconds, 0.7],
    ["Wall time against allure-vitest, its own tests", plain.seconds / theirs.seconds, 0.7],
    ["Peak memory against allure-vitest, the worst of the three", peak / theirs.mebibytes, 0.65],
  ];
};

/** One file with one test. A short run is noisy, so it gets more rounds. */
export const single = async (rounds: number): Promise<Target[]> => {
  const { theirs, standard, legacy } = await compare({ files: 1, tests: 1, steps: 20 }, rounds * 3);
  const slower = Math.max(standard.seconds, legacy.seconds);
  return [["One decorated test against allure-vitest, the slower dialect", slower / theirs.seconds, 1.25]];
};
