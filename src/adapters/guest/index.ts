// What detect.ts loads once it has seen an official adapter.
import type { Frame } from "../../runtime/context.js";
import type { HostRuntime } from "./host-signs.js";
import { findReporterHost } from "./reporter-host.js";
import { warn } from "./settings.js";
import { findVitestHost } from "./vitest-host.js";

export { findPlaywrightHost } from "./playwright/host.js";
export { declareVitestClass } from "./vitest-classes.js";

/** An official adapter, as the runtime sees it. */
export interface Host {
  /** Where code reports to when its asynchronous context does not say. */
  currentFrame(): Frame | undefined;
}

/** The adapter that this runtime belongs to. */
export const findHost = (runtime: HostRuntime): Host | undefined => {
  const host = findReporterHost() ?? findVitestHost(runtime);
  if (!host) warn("This Allure adapter is not supported, so decorated code runs without being reported.");
  return host;
};
