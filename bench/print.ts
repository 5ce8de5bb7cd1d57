// Prints figures as Markdown.
import type { Measured } from "./measure.js";
import { median, type Spread, spreadOf, timeRatio } from "./statistics.js";

export const printTable = (head: string[], rows: string[][]): void => {
  const widths = head.map((_, column) => Math.max(...[head, ...rows].map((row) => row[column]!.length)));
  const line = (row: string[]): string => `| ${row.map((cell, column) => cell.padEnd(widths[column]!)).join(" | ")} |`;
  console.log(`${[head, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n")}\n`);
};

const formatRange = ({ least, most }: Spread): string => `${least.toFixed(2)} to ${most.toFixed(2)}`;

export const printRuns = (measured: Record<string, Measured>): void =>
  printTable(
    ["Contender", "Wall time, s", "Range, s", "CPU time, s", "Peak memory, MiB"],
    Object.values(measured).map(({ name, times, cpuSeconds, mebibytes }) => [
      name,
      median(times).toFixed(2),
      formatRange(spreadOf(times)),
      cpuSeconds.toFixed(2),
      mebibytes.toFixed(0),
    ]),
  );

/** Each contender's wall time against that of each reference. */
export const printRatios = (measured: Record<string, Measured>, references: Measured[]): void =>
  printTable(
    ["Contender", ...references.map(({ name }) => `Against ${name}`)],
    Object.values(measured).map((contender) => [
      contender.name,
      ...references.map((reference) => {
        const ratio = timeRatio(contender, reference);
        return contender === reference ? "" : `${ratio.median.toFixed(2)} (${formatRange(ratio)})`;
      }),
    ]),
  );

/** A figure, and the most that it should be. */
export type Target = [measure: string, figure: number | Spread, limit: number];

export const printTargets = (targets: Target[]): void =>
  printTable(
    ["Measure", "Value", "Range", "Target", "Verdict"],
    targets.map(([measure, figure, limit]) => {
      const [value, range] = typeof figure === "number" ? [figure, ""] : [figure.median, formatRange(figure)];
      const shown = Number.isInteger(value) ? String(value) : value.toFixed(2);
      return [measure, shown, range, `${limit} or less`, value <= limit ? "met" : "MISSED"];
    }),
  );
