// Playwright takes a test's place from the caller of `test()`, which would be this package.
import { readFileSync } from "node:fs";
import { parse } from "node:path";
import { pathToFileURL } from "node:url";
import { runInThisContext } from "node:vm";
import { escapeRegExp } from "allure-js-commons/sdk/reporter";
import { userLocations } from "./call-stack.js";
import type { Location } from "./internals.js";

/** Calls a function from a piece of code that the engine takes to stand at `location`. */
export const callAt = <Args extends unknown[]>(
  location: Location,
  fn: (...args: Args) => void,
  ...args: Args
): void => {
  // The query keeps Playwright from applying the file's source map to a place that is in the source already.
  const filename = `${pathToFileURL(location.file)}?declared`;
  const code = `(fn, args) =>\n${" ".repeat(location.column - 1)}fn(...args)`;
  runInThisContext(code, { filename, lineOffset: location.line - 2 })(fn, args);
};

/** Where the class that is being defined stands, and its methods. */
export interface ClassLocations {
  ofClass: Location;
  /** The class's place, for a method that the class inherits. */
  ofMethod(name: string): Location;
}

const readLines = (file: string): string[] => {
  try {
    return readFileSync(file, "utf8").split(/\r\n|\r|\n/);
  } catch {
    // A source map can name a file that was not shipped.
    return [];
  }
};

/** The nearest caller can be a compiler's helper, which no source map covers. A later one is then in the source. */
const findDefinition = (): Location | undefined => {
  const [nearest, ...others] = userLocations();
  const isItsSource = ({ file }: Location): boolean =>
    /\.[cm]?tsx?$/.test(file) && parse(file).name === parse(nearest!.file).name;
  return nearest && ([nearest, ...others].findLast(isItsSource) ?? nearest);
};

/** To be called while the class is defined. A bare decorator leaves no trace on the stack, so the source is searched. */
export const locateClass = (name: string, prototype: object): ClassLocations | undefined => {
  const definition = findDefinition();
  if (!definition) return undefined;
  const { file } = definition;
  const lines = readLines(file);
  /** The places that follow the pattern's first group. Each test asks, so a line without `word` is passed over. */
  const find = (word: string, pattern: RegExp): Location[] => {
    const places: Location[] = [];
    lines.forEach((text, index) => {
      const lead = text.includes(word) ? pattern.exec(text)?.[1] : undefined;
      if (lead !== undefined) places.push({ file, line: index + 1, column: lead.length + 1 });
    });
    return places;
  };
  const classes = find(name, new RegExp(`^((?!\\s*(?://|/?\\*)).*\\bclass\\s+)${escapeRegExp(name)}(?![\\w$])`));
  const distance = ({ line }: Location): number => Math.abs(line - definition.line);
  const [ofClass = definition] = classes.sort((a, b) => distance(a) - distance(b));
  const ofMethod = (method: string): Location => {
    if (!Object.hasOwn(prototype, method)) return ofClass;
    const lead = `\\s*(?:@.*\\s)?(?:(?:public|override|async)\\s+)*`;
    const methods = find(method, new RegExp(`^(${lead})["'\`]?${escapeRegExp(method)}["'\`]?\\s*[(<]`));
    return methods.find(({ line }) => line > ofClass.line) ?? ofClass;
  };
  return { ofClass, ofMethod };
};
