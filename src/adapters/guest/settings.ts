import type { Link } from "allure-js-commons";
import { loadSettings } from "../../config/load.js";
import type { Settings } from "../../config/options.js";
import { startFolder } from "../../platform/node/platform.js";
import { shared } from "../../platform/shared.js";
import { warn } from "../../platform/warnings.js";
import { formatLink } from "../../results/links.js";

const state = shared("settings of the guest", () => ({ get: undefined as (() => Settings) | undefined }));

/** What is wrong with them is said only once they are used, as a program may import us and report nothing. */
const readNow = (): (() => Settings) => {
  const warnings: string[] = [];
  try {
    const settings = loadSettings({}, startFolder(), (message) => warnings.push(message));
    return () => {
      for (const message of warnings.splice(0)) warn(message);
      return settings;
    };
  } catch (error) {
    return () => {
      throw error;
    };
  }
};

/**
 * Fixes the settings, before a test can mock a module or change the directory.
 * @param provided Those of a set-up of ours. Without any, they come from the config file and the environment.
 */
export const fixGuestSettings = (provided?: Settings): void => {
  if (provided) state.get = () => provided;
  else state.get ??= readNow();
};

/** The settings that hold under an official adapter. It throws if they could not be read. */
export const getGuestSettings = (): Settings => (state.get ??= readNow())();

/** Applies our template for the link's type. Without one, the link is left to the host's `links` option. */
export const resolveLink = (link: Link): Link => {
  const { links } = getGuestSettings();
  return Object.hasOwn(links, (link.type ?? "link").toLowerCase()) ? formatLink(link, links, warn) : link;
};
