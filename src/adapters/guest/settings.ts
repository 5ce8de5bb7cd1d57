import type { Link } from "allure-js-commons";
import { loadSettings } from "../../config/load.js";
import type { Settings, Warn } from "../../config/options.js";
import { formatLink } from "../../results/links.js";
import { shared } from "../../shared.js";
import { getProvidedSettings } from "./host-signs.js";

const state = shared("guest settings", () => ({
  settings: undefined as Settings | undefined,
  warnings: new Set<string>(),
}));

/** Prints each message once. */
export const warn: Warn = (message) => {
  if (!state.warnings.has(message)) console.warn(`allure-attributes: ${message}`);
  state.warnings.add(message);
};

/** The settings of our Vitest plugin or, without it, those of the config file and the environment. */
export const getGuestSettings = (): Settings =>
  (state.settings ??= getProvidedSettings() ?? loadSettings({}, process.cwd(), warn));

/** Applies our template for the link's type. Without one, the link is left to the host's `links` option. */
export const resolveLink = (link: Link): Link => {
  const { links } = getGuestSettings();
  return Object.hasOwn(links, (link.type ?? "link").toLowerCase()) ? formatLink(link, links, warn) : link;
};
