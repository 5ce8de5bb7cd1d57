// The entry point `allure-attributes/sdk`, for authors of adapters.
export { type ResolvedMetadata, resolveMetadata } from "../metadata/resolve.js";
export type { AllureContext } from "./contexts.js";
export type { TestDefinition } from "./definition.js";
export type { Ending } from "./ending.js";
export { AllureLifecycle } from "./lifecycle.js";
export { runTest } from "./run-test.js";
export type { LifecycleOptions } from "./session.js";
