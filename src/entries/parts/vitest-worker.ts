// All of our code that a worker runs. The build makes one script of it, which is what V8 can keep a code cache for.
export * as emit from "../emit.js";
export * as index from "../index.js";
export { vitestLink } from "../../adapters/vitest/class-tests.js";
export * as vitest from "./vitest-decorators.js";
export { openOnNode } from "../../adapters/vitest/worker/on-node.js";
export { createRunner } from "../../adapters/vitest/worker/runner.js";
