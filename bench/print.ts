// Prints figures as Markdown.
import type { Measured } from "./measure.js";
import { median, type Spread, spreadOf } from "./statistics.js";

export const printTable = (head: string[], rows: string[][]): void => {
  const widths = head.map((_, column) => Math.max(...[head, ...rows].map((row) => row[column]!.length)));
  const line = (row: string[]): string => `| ${row.map((cell, column) => cell.padEnd(widths[column]!)).join(" | ")} |`;
  console.log(`${[head, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n")}\n`);
};

/** As in `0.31 (0.27 to 0.36)`. A single round has no range. */
export const formatSpread = ({ median, least, most }: Spread, digits = 2): string => {
  const range = least === most ? "" : ` (${least.toFixed(digits)} to ${most.toFixed(digits)})`;
  return median.toFixed(digits) + range;
};

/** The median and the range of a figure of each round. */
export const formatRounds = (values: number[], digits = 2): string => formatSpread(spreadOf(values), digits);

/** The time and the memory of each contender. */
export const printRuns = (runs: Measured[]): void =>
  printTable(
    ["Contender", "Wall time, s", "CPU time, s", "Main process, MiB", "Largest worker, MiB"],
    runs.map(({ name, seconds, cpuSeconds, mainMebibytes, workerMebibytes }) => [
      name,
      formatRounds(seconds),
      median(cpuSeconds).toFixed(2),
      formatRounds(mainMebibytes, 0),
      median(workerMebibytes).toFixed(0),
    ]),
  );
