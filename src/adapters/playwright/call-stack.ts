import { dirname, isAbsolute, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { Location } from "./internals.js";

/** The folder that has both of our builds. */
const ownFolder = (): string => dirname(dirname(fileURLToPath(import.meta.url))) + sep;

const FRAME = /^\s+at (?:.*? \()?(?:async )?(.+?):(\d+):(\d+)\)?$/;

/** The callers that are neither this package, nor Node, nor another dependency. Playwright maps them to their source. */
export const userLocations = (): Location[] => {
  const own = ownFolder();
  return (new Error().stack ?? "").split("\n").flatMap((text) => {
    const [, place = "", line, column] = FRAME.exec(text) ?? [];
    const file = place.startsWith("file:") ? fileURLToPath(place) : place;
    const isUsers =
      isAbsolute(file) && !file.startsWith(own) && !/[\\/](node_modules|playwright(-core)?[\\/]lib)[\\/]/.test(file);
    return isUsers ? [{ file, line: Number(line), column: Number(column) }] : [];
  });
};
