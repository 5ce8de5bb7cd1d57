// Prints figures as Markdown.
import type { Measured } from "./measure.js";

export const printTable = (head: string[], rows: string[][]): void => {
  const widths = head.map((_, column) => Math.max(...[head, ...rows].map((row) => row[column]!.length)));
  const line = (row: string[]): string => `| ${row.map((cell, column) => cell.padEnd(widths[column]!)).join(" | ")} |`;
  console.log(`${[head, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n")}\n`);
};

export const printRuns = (measured: Record<string, Measured>): void =>
  printTable(
    ["Contender", "Wall time, s", "Range, s", "CPU time, s", "Peak memory, MiB"],
    Object.values(measured).map(({ name, seconds, fastest, slowest, cpuSeconds, mebibytes }) => [
      name,
      seconds.toFixed(2),
      `${fastest.toFixed(2)} to ${slowest.toFixed(2)}`,
      cpuSeconds.toFixed(2),
      mebibytes.toFixed(0),
    ]),
  );

/** A figure, and the most that it should be. */
export type Target = [measure: string, value: number, limit: number];

export const printTargets = (targets: Target[]): void =>
  printTable(
    ["Measure", "Value", "Target", "Verdict"],
    targets.map(([measure, value, limit]) => [
      measure,
      Number.isInteger(value) ? String(value) : value.toFixed(2),
      `${limit} or less`,
      value <= limit ? "met" : "MISSED",
    ]),
  );
