// The entry point `allure-attributes/sdk`, for authors of adapters.
import "./parts/platform.js";

// Otherwise the declarations would take this type from `/vitest-plugin`, and so need Vitest.
export type { AllureOptions } from "../config/options.js";
export { type ResolvedMetadata, resolveMetadata } from "../metadata/resolve.js";
export type { AllureContext } from "../sdk/contexts.js";
export type { TestDefinition } from "../sdk/definition.js";
export type { Ending } from "../sdk/ending.js";
export { AllureLifecycle } from "../sdk/lifecycle.js";
export { runTest } from "../sdk/run-test.js";
export type { LifecycleOptions } from "../sdk/session.js";
