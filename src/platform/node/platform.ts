import { AsyncLocalStorage } from "node:async_hooks";
import { Buffer } from "node:buffer";
import { randomUUID } from "node:crypto";
import { performance } from "node:perf_hooks";
import process from "node:process";
import { clearTimeout, setTimeout } from "node:timers";
import { types } from "node:util";
import { runInThisContext } from "node:vm";
import type { Platform, TypeTests } from "../contract.js";
import { realCwd } from "./disk.js";
import { fileAt } from "./files.js";

/** False in a browser, where the build leaves each `node:` import undefined. */
export const hasNode = (): boolean => AsyncLocalStorage !== undefined;

const START = Symbol.for("allure-attributes:start");

/**
 * The working directory when the package was first loaded in this process. It is kept outside a test's sandbox, so
 * that one test file's `chdir` does not move the next file's root.
 */
export const startFolder = (): string => (runInThisContext("globalThis")[START] ??= realCwd());

/** The platform on Node. To be made as the package loads, before a test can replace anything. */
export const createNodePlatform = (): Platform => {
  const { timeOrigin } = performance;
  const sinceOrigin = performance.now.bind(performance);
  const environmentAtStart = { ...process.env };
  return {
    createStorage: () => new AsyncLocalStorage(),
    uuid: randomUUID,
    now: () => Math.floor(timeOrigin + sinceOrigin()),
    setTimer: (callback, milliseconds) => {
      const timer = setTimeout(callback, milliseconds);
      return () => clearTimeout(timer);
    },
    types: { ...types } as TypeTests,
    isEncoding: Buffer.isEncoding,
    encode: Buffer.from.bind(Buffer),
    decode: (bytes, encoding) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString(encoding),
    concat: Buffer.concat,
    environmentValues: (name) => [environmentAtStart[name] ?? "", process.env[name] ?? ""],
    fileAt,
    print: console.warn.bind(console),
  };
};
