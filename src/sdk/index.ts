// The entry point `allure-attributes/sdk`, for authors of adapters.
export type { AllureOptions } from "../config/options.js";
export { type MetadataSource, type ResolvedMetadata, resolveMetadata } from "../metadata/resolve.js";
export { type AllureContext, AllureLifecycle, type Ending, type TestDefinition } from "./lifecycle.js";
export { runTest, type RunTestOptions } from "./run-test.js";
export type { LifecycleOptions } from "./session.js";
