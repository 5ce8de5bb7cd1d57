import { readFileSync } from "node:fs";
import { parse } from "yaml";

export type Row = [name: string, command: string[], exitCode: number, prints: string];

/** The entries of a YAML list, each as the arguments of one test. */
export const readRows = (file: URL): Row[] => {
  const entries: unknown = parse(readFileSync(file, "utf8"));
  if (!Array.isArray(entries)) throw new Error(`${file} has to hold a list.`);
  return entries.map((entry, index) => {
    const { name, command, exitCode = 0, prints = "" } = entry ?? {};
    if (typeof name !== "string" || !Array.isArray(command) || command.length === 0) {
      throw new Error(`Entry ${index + 1} of ${file} needs a name, and a command as a list of words.`);
    }
    return [name, command.map(String), Number(exitCode), String(prints)];
  });
};
