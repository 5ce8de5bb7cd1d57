// Finds the official Allure adapter, the host, that runs the calling code.
import type { RuntimeMessage } from "allure-js-commons/sdk";
import { shared } from "../../platform/shared.js";
import { warn } from "../../platform/warnings.js";
import { offerFallbackFrame } from "../../runtime/context.js";
import type { Frame } from "../../runtime/scope.js";

/** What an official adapter gives allure-js-commons to report through. */
export interface HostRuntime {
  sendMessageSync(message: RuntimeMessage): void;
}

/** An official adapter, as the runtime sees it. */
export interface Host {
  /** Where code reports to when its asynchronous context does not say. */
  currentFrame(): Frame | undefined;
}

/** Gives the host if it is the one that runs. It is asked at the first call, and again when the runtime changes. */
export type HostFinder = (runtime: HostRuntime | undefined) => Host | undefined;

/** The runtime in allure-js-commons' global, unless it is the one that our own adapters put there. */
export const getHostRuntime = (): HostRuntime | undefined => {
  const runtime = (globalThis as { allureTestRuntime?: () => Partial<HostRuntime> | undefined }).allureTestRuntime?.();
  return runtime?.sendMessageSync ? (runtime as HostRuntime) : undefined;
};

const state = shared("found host", () => ({ found: undefined as { runtime?: HostRuntime; host?: Host } | undefined }));

const findHost = (finders: readonly HostFinder[], runtime: HostRuntime | undefined): Host | undefined => {
  for (const find of finders) {
    const host = find(runtime);
    if (host) return host;
  }
  if (runtime) warn("This Allure adapter is not supported, so decorated code runs without being reported.");
  return undefined;
};

/** Makes decorators and `allure` report to the first of these hosts that runs the calling code. */
export const reportToHosts = (finders: readonly HostFinder[]): void =>
  offerFallbackFrame(() => {
    const runtime = getHostRuntime();
    if (!state.found || state.found.runtime !== runtime) state.found = { runtime, host: findHost(finders, runtime) };
    return state.found.host?.currentFrame();
  });
