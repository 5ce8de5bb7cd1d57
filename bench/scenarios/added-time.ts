// The time that reporting adds to a bare run, as a share of what the official adapter adds.
import { type Contender, measure } from "../measure.js";
import { formatSpread, printRuns, printTable } from "../print.js";
import { addedShare } from "../statistics.js";
import { playwrightContenders } from "../suites/playwright.js";
import { vitestContenders } from "../suites/vitest.js";

const compare = async (contenders: Record<"bare" | "official", Contender>, rounds: number): Promise<void> => {
  const runs = await measure(contenders, rounds);
  const { bare, official } = runs;
  const others = Object.values(runs).filter((each) => each !== bare && each !== official);
  printRuns(Object.values(runs));
  printTable(
    [`Share of what ${official.name} adds`, "Wall time", "CPU time"],
    others.map(({ name, seconds, cpuSeconds }) => [
      name,
      formatSpread(addedShare(seconds, official.seconds, bare.seconds)),
      formatSpread(addedShare(cpuSeconds, official.cpuSeconds, bare.cpuSeconds)),
    ]),
  );
};

/** Against allure-vitest. The floor is the minimal recorder. */
export const onVitest = (rounds: number): Promise<void> =>
  compare(vitestContenders({ files: 50, tests: 100, steps: 20 }), rounds);

/** Against allure-playwright. The floor is `test.step` with no reporter. */
export const onPlaywright = (rounds: number): Promise<void> =>
  compare(playwrightContenders({ files: 5, tests: 100, steps: 20 }), rounds);
