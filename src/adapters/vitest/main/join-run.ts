import type { Vitest } from "vitest/node";
import type { Settings } from "../../../config/options.js";
import { GUEST_SETTINGS_KEY, type PageRequest } from "../protocol.js";
import type { Page } from "./browser-projects.js";
import { SelectionCheck } from "./guest-selection.js";
import { findPlugin } from "./plugin-api.js";
import { AllureReporter } from "./reporter.js";

const isAllureVitest = (reporter: unknown): boolean =>
  Array.isArray(reporter)
    ? String(reporter[0]).includes("allure-vitest")
    : Object(reporter).constructor?.name === "AllureVitestReporter";

/** Functions cannot be sent to a worker. A link type whose template is one is left to the host. */
const withoutFunctions = (settings: Settings): Settings => ({
  ...settings,
  listeners: [],
  links: Object.fromEntries(
    Object.entries(settings.links).filter(([, link]) =>
      Object.values(link).every((each) => typeof each !== "function"),
    ),
  ),
});

const joinAsGuest = (vitest: Vitest): void => {
  const { reporters, root } = vitest.config;
  const warn = (message: string): void => vitest.logger.warn(`allure-attributes: ${message}`);
  for (const project of vitest.projects) {
    const settings = findPlugin(project)?.getSettings(root, warn);
    if (!settings) continue;
    project.provide(GUEST_SETTINGS_KEY as never, withoutFunctions(settings) as never);
    if (settings.selection && !reporters.some((each) => "isSelectionCheck" in each)) {
      reporters.push(new SelectionCheck(vitest, settings, warn));
    }
  }
};

/**
 * Adds our reporter, once. It joins the resolved config, so that `--reporter` does not replace it.
 * @returns The reporter if it is new. There is none beside allure-vitest's, whose guest we are then.
 */
export const joinRun = (vitest: Vitest): AllureReporter | undefined => {
  const { reporters, mode } = vitest.config;
  if (mode === "benchmark" || reporters.some((each) => "isAllureAttributes" in each)) return undefined;
  if (reporters.some(isAllureVitest)) {
    joinAsGuest(vitest);
    return undefined;
  }
  const reporter = new AllureReporter(vitest);
  reporters.push(reporter);
  return reporter;
};

/** Passes a page's request to the reporter of its run. */
export const answerInRun = (page: Page, request: PageRequest): unknown => {
  const reporter = page.project.vitest.config.reporters.find((each) => "isAllureAttributes" in each);
  return (reporter as AllureReporter | undefined)?.answer(page, request);
};
