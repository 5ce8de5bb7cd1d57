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

/** How deep the user's frame was the last time. A stack costs by the frame, and most steps are called alike. */
let likelyDepth = NEAR_FRAMES;

const findCaller = (depth: number): NodeJS.CallSite | undefined => {
  const { prepareStackTrace, stackTraceLimit } = Error;
  Error.prepareStackTrace = (_error, sites) => sites;
  Error.stackTraceLimit = depth;
  const sites: unknown = new Error().stack;
  Error.prepareStackTrace = prepareStackTrace;
  Error.stackTraceLimit = stackTraceLimit;
  if (!Array.isArray(sites)) return undefined;
  const index = sites.findIndex((site: NodeJS.CallSite) => usersFile(site.getFileName() ?? ""));
  if (index >= 0) likelyDepth = index + 1;
  return sites[index];
};

const mapped = new Map<string, Location | undefined>();

/** The first of `userLocations`. Each step needs it, so only that one frame is mapped to its source, and only once. */
export const nearestUserLocation = (): Location | undefined => {
  const site = findCaller(likelyDepth) ?? findCaller(NEAR_FRAMES);
  if (!site) return undefined;
  const place = `${site.getFileName()}:${site.getLineNumber()}:${site.getColumnNumber()}`;
  if (!mapped.has(place)) {
    const stack = Error.prepareStackTrace?.(new Error(), [site]) ?? `  at ${place}`;
    mapped.set(place, parseStack(String(stack))[0]);
  }
  return mapped.get(place);
};
