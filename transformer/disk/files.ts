import { readFileSync, realpathSync, statSync } from "node:fs";

/** A view of the disk that asks about each path once. Make a new one when files change. */
export interface Files {
  isFile(path: string): boolean;
  read(path: string): string | undefined;
  /** With links followed and forward slashes, as Vite names files. */
  realPath(path: string): string;
}

const remember = <Value>(find: (path: string) => Value): ((path: string) => Value) => {
  const known = new Map<string, Value>();
  return (path) => {
    if (!known.has(path)) known.set(path, find(path));
    return known.get(path) as Value;
  };
};

/** A file's present text, or undefined if it cannot be read. */
export const readText = (path: string): string | undefined => {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return undefined;
  }
};

/** Starts with nothing remembered. */
export const createFiles = (): Files => {
  const isFile = remember((path) => {
    try {
      return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
    } catch {
      // A path through a file, or the id of a virtual module.
      return false;
    }
  });
  return {
    isFile,
    read: remember((path) => (isFile(path) ? readFileSync(path, "utf8") : undefined)),
    realPath: remember((path) => realpathSync.native(path).replaceAll("\\", "/")),
  };
};
