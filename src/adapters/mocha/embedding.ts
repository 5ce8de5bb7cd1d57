import type { EventEmitter } from "node:events";
import { shared } from "../../platform/shared.js";
import type { HostedTest } from "../guest/hosted-tests.js";
import type { ReporterHost } from "../guest/reporter-host.js";
import type { Test } from "./internals.js";

/** A runner that has Mocha inside it, and another Allure adapter than allure-mocha. */
export interface Embedding {
  readonly host: ReporterHost;
  /** Mocha's runner, once the run has started. */
  runner?: EventEmitter;
  /** Sees each test of a class as it is declared, while its file's `it` is still the global one. */
  adopt(mochaTest: Test, test: HostedTest): void;
}

/** Such a runner sets it before Mocha loads a file. */
export const embedding = shared("mocha's embedding", () => ({ current: undefined as Embedding | undefined }));
