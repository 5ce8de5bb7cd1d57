import type { Platform } from "./contract.js";
import { portable } from "./portable.js";
import { shared } from "./shared.js";

/** The platform that an entry point has chosen. Read its members when they are used, never as a module loads. */
export const platform: Readonly<Platform> = shared("platform", () => ({ ...portable }));

/** Chooses the platform. The first choice stands, as a later copy of the package may load under a test's mocks. */
export const usePlatform = (chosen: Partial<Platform>): void => {
  shared("chosen platform", () => Object.assign(platform, chosen));
};
