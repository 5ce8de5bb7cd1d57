// Playwright and tsx read a file themselves, whatever an earlier hook made of it, and ts-node has Node read it. So the
// one way to give every compiler our text is to answer that read. `fs` is patched only from the moment that Node starts
// on a file which we edited until that file has been read. Our own reads are not affected: the build binds them on load.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { fileURLToPath } from "node:url";

type Read = (path: unknown, options?: string | { encoding?: string | null } | null) => unknown;

const waiting = new Map<string, string>();
let restore: (() => void) | undefined;

const withdraw = (path: string): void => {
  waiting.delete(path);
  if (waiting.size > 0) return;
  restore?.();
  restore = undefined;
};

const take = (...[target, options]: Parameters<Read>): string | Buffer | undefined => {
  const path = target instanceof URL && target.protocol === "file:" ? fileURLToPath(target) : target;
  const text = typeof path === "string" ? waiting.get(path) : undefined;
  if (text === undefined) return undefined;
  withdraw(path as string);
  return (typeof options === "string" ? options : options?.encoding) ? text : Buffer.from(text);
};

const intercept = (): (() => void) => {
  const { readFileSync } = fs;
  const { readFile } = fs.promises;
  const answerNow: Read = (...args) => take(...args) ?? (readFileSync as Read)(...args);
  const answerLater: Read = async (...args) => take(...args) ?? (readFile as Read)(...args);
  const use = (now: unknown, later: unknown): void => {
    Object.assign(fs, { readFileSync: now });
    Object.assign(fs.promises, { readFile: later });
    syncBuiltinESMExports();
  };
  use(answerNow, answerLater);
  return () => use(readFileSync, readFile);
};

/** Makes the next read of a file give this text. Returns a function that withdraws it, if it has not been read. */
export const handOver = (path: string, text: string): (() => void) => {
  waiting.set(path, text);
  restore ??= intercept();
  return () => withdraw(path);
};
