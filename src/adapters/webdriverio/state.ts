import process from "node:process";
import type { Settings } from "../../config/options.js";
import { shared } from "../../platform/shared.js";
import type { Host } from "../guest/detect.js";

/** What `withAllure` has set up in this process. The launcher and each worker load the config. */
export const setup = shared("webdriverio", () => ({
  /** The options as they were given. A config can build on one that has been through `withAllure`. */
  options: undefined as object | undefined,
  settings: undefined as Settings | undefined,
  framework: "mocha",
  /** Set in a worker, once its reporter is made. */
  host: undefined as Host | undefined,
  /** Why the worker's specs could not be loaded. */
  loadError: undefined as Error | undefined,
}));

/** Such as `1-0`, for the second capability's first spec. Undefined in the launcher. */
export const getWorkerId = (): string | undefined => process.env.WDIO_WORKER_ID;

/** How a global error names a worker. */
export const nameWorker = (id: string): string => `WebdriverIO's worker ${id}`;
