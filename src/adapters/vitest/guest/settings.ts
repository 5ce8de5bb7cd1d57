import type { Settings } from "../../../config/options.js";
import { getProvided } from "../internals.js";
import { GUEST_SETTINGS_KEY, SETUP_KEY, type WorkerSetup } from "../protocol.js";

/** The settings that our plugin has read, if this is a worker of a run that has it. */
export const getPluginSettings = (): Settings | undefined =>
  (getProvided(GUEST_SETTINGS_KEY) as Settings | undefined) ??
  (getProvided(SETUP_KEY) as WorkerSetup | undefined)?.settings;
