// Reads the counts that a runner prints at its end, which is what a user compares a report with.

export interface Counts {
  passed: number;
  /** In a report, broken tests too. */
  failed: number;
  skipped: number;
}

const WORDS: Record<keyof Counts, string> = {
  passed: "passed|passing|pass|flaky|expected fail",
  failed: "failed|failing|fail|cancelled|interrupted",
  skipped: "skipped|pending|todo|did not run",
};

const ANY_WORD = Object.values(WORDS).join("|");

/** What each runner's summary looks like. The first that matches is taken. */
const SUMMARIES = [
  // Vitest and Jest. In watch mode there is one for each run.
  /^ *Tests:? +(?:\d+ [a-z].*|no tests)$(?![^]*^ *Tests:? +\d)/gm,
  // Cucumber.
  /^\d+ scenarios? \(.*/gm,
  // node:test.
  new RegExp(`^[#ℹ] (?:${ANY_WORD}) \\d+$`, "gm"),
  // Playwright, Mocha, and WebdriverIO, which has one for each file.
  new RegExp(`^(?:\\[.*\\] | +)\\d+ (?:${ANY_WORD})(?: \\(.*\\))?$`, "gm"),
];

/** Undefined for output with no summary, such as a script's or a killed run's. */
export const readSummary = (output: string): Counts | undefined => {
  const jasmine = /^(\d+) specs?, (\d+) failures?(?:, (\d+) pending)?/m.exec(output);
  if (jasmine) {
    const [all = 0, failed = 0, skipped = 0] = jasmine.slice(1).map((count) => Number(count ?? 0));
    return { passed: all - failed - skipped, failed, skipped };
  }
  const lines = SUMMARIES.map((pattern) => output.match(pattern)).find(Boolean);
  if (!lines) return undefined;
  const count = (words: string) =>
    lines
      .flatMap((line) => [...line.matchAll(new RegExp(`(\\d+) (?:${words})\\b|^[#ℹ] (?:${words}) (\\d+)`, "g"))])
      .reduce((sum, [, before, after]) => sum + Number(before ?? after), 0);
  return { passed: count(WORDS.passed), failed: count(WORDS.failed), skipped: count(WORDS.skipped) };
};
