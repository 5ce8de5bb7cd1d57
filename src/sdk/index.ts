// The entry point `allure-attributes/sdk`, for authors of adapters.
// Otherwise the declarations would take this type from `/vitest-plugin`, and so need Vitest.
export type { AllureOptions } from "../config/options.js";
export { type ResolvedMetadata, resolveMetadata } from "../metadata/resolve.js";
export type { AllureContext } from "./contexts.js";
export type { TestDefinition } from "./definition.js";
export type { Ending } from "./ending.js";
export { AllureLifecycle } from "./lifecycle.js";
export { runTest } from "./run-test.js";
export type { LifecycleOptions } from "./session.js";
