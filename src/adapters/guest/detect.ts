// Tells whether an official Allure adapter may be running. The code that reports to one is loaded only then, since
// each isolated test file loads this anew.
import { createRequire } from "node:module";
import { type Frame, offerFallbackFrame } from "../../runtime/context.js";
import { shared } from "../../shared.js";
import { getHostRuntime, getPlaywrightScript, type HostRuntime } from "./host-signs.js";
import type { Host } from "./index.js";

type Guest = typeof import("./index.js");

const state = shared("host", () => ({
  guest: undefined as Guest | undefined,
  isPlaywright: undefined as boolean | undefined,
  runtime: undefined as HostRuntime | undefined,
  host: undefined as Host | undefined,
}));

/** It has to be there at once, so it exists only in the CJS build. This module is in either. */
export const loadGuest = (): Guest => (state.guest ??= createRequire(import.meta.url)("../cjs/guest.js") as Guest);

const findFrame = (): Frame | undefined => {
  if ((state.isPlaywright ??= getPlaywrightScript() !== undefined))
    return (state.host ??= loadGuest().findPlaywrightHost())?.currentFrame();
  const runtime = getHostRuntime();
  if (runtime !== state.runtime) Object.assign(state, { runtime, host: runtime && loadGuest().findHost(runtime) });
  return state.host?.currentFrame();
};

/** Makes decorators and `allure` report to an official adapter, whenever one runs the calling code. */
export const reportToHosts = (): void => offerFallbackFrame(findFrame);
