import { dirname, isAbsolute, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { Location } from "./internals.js";

/** The folder that has both of our builds. */
export const ownFolder = (): string => dirname(dirname(fileURLToPath(import.meta.url))) + sep;

const FRAME = /^\s+at (?:.*? \()?(?:async )?(.+?):(\d+):(\d+)\)?$/;

/** Enough to get past our own frames, and those of allure-js-commons. */
const NEAR_FRAMES = 24;

const usersFiles = new Map<string, string | undefined>();

/** The path of a file that is neither this package's, nor Node's, nor another dependency's. */
const usersFile = (place: string): string | undefined => {
  if (!usersFiles.has(place)) {
    const file = place.startsWith("file:") ? fileURLToPath(place) : place;
    const isOthers = file.startsWith(ownFolder()) || /[\\/](node_modules|playwright(-core)?[\\/]lib)[\\/]/.test(file);
    usersFiles.set(place, isAbsolute(file) && !isOthers ? file : undefined);
  }
  return usersFiles.get(place);
};

const parseStack = (stack: string): Location[] =>
  stack.split("\n").flatMap((text) => {
    const [, place = "", line, column] = FRAME.exec(text) ?? [];
    const file = usersFile(place);
    return file ? [{ file, line: Number(line), column: Number(column) }] : [];
  });

/** The callers in the user's files. Playwright maps them to their source. */
export const userLocations = (): Location[] => parseStack(new Error().stack ?? "");

const nearCallers = (): NodeJS.CallSite[] => {
  const { prepareStackTrace, stackTraceLimit } = Error;
  Error.prepareStackTrace = (_error, sites) => sites;
  Error.stackTraceLimit = NEAR_FRAMES;
  const sites: unknown = new Error().stack;
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  return Array.isArray(sites) ? sites : [];
};

const mapped = new Map<string, Location | undefined>();

/** The first of `userLocations`. Each step needs it, so only that one frame is mapped to its source, and only once. */
export const nearestUserLocation = (): Location | undefined => {
  const site = nearCallers().find((each) => usersFile(each.getFileName() ?? ""));
  if (!site) return undefined;
  const place = `${site.getFileName()}:${site.getLineNumber()}:${site.getColumnNumber()}`;
  if (!mapped.has(place)) {
    const stack = Error.prepareStackTrace?.(new Error(), [site]) ?? `  at ${place}`;
    mapped.set(place, parseStack(String(stack))[0]);
  }
  return mapped.get(place);
};
