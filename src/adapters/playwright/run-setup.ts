// How `withAllure`, our reporter and the workers agree on a run. Each process loads the config, and so has the options.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { loadSettings } from "../../config/load.js";
import type { AllureOptions, Settings } from "../../config/options.js";
import { shared } from "../../platform/shared.js";
import type { Warn } from "../../platform/warnings.js";
import { fixGuestSettings } from "../guest/settings.js";

/** Options of `withAllure`: those of the Vitest plugin, and those of allure-playwright. */
export interface PlaywrightOptions extends Omit<AllureOptions, "reportMatchers"> {
  /** Reports Playwright's actions, hooks and fixtures. On by default. */
  detail?: boolean;
  /** Reports each `expect` as a step. By default it follows `detail`. */
  reportMatchers?: boolean;
  /** Gives each test its file as the `suite` label. On by default. */
  suiteTitle?: boolean;
  /** Shows an annotation that is no label, link or description as a step. On by default. */
  reportAnnotations?: boolean;
  /** Makes a test's full name `file#suites title`, in place of `file › suites › title`. */
  useLegacyFullName?: boolean;
}

/** What our reporter finds out in the main process, before any test file is loaded. */
export interface RunSetup {
  /** The folder of `allureConfig.json`, which `resultsDir` starts from. */
  root: string;
  /** False where allure-playwright writes the results. */
  writes: boolean;
}

/** Workers inherit it. */
const VARIABLE = "ALLURE_ATTRIBUTES_PLAYWRIGHT_RUN";

/** What `withAllure` was given in this process. */
export const configured = shared("playwright config", () => ({
  options: undefined as PlaywrightOptions | undefined,
  /** Whether the config names allure-playwright. The command line can replace its reporters. */
  hasAllurePlaywright: false,
}));

/** Whether a reporter's name or path is that of allure-playwright. */
export const isAllurePlaywright = (reporter: string): boolean =>
  /(^|node_modules[\\/])allure-playwright($|[\\/])|[\\/]allure-playwright[\\/]dist[\\/]/.test(reporter);

/** Undefined without `withAllure`, and before our reporter has started. */
export const getRunSetup = (): RunSetup | undefined => {
  const value = configured.options && process.env[VARIABLE];
  return value ? JSON.parse(value) : undefined;
};

/** Tells this process, and those that it starts. */
export const setRunSetup = (setup: RunSetup): void => {
  process.env[VARIABLE] = JSON.stringify(setup);
};

const findPackage = (folder: string): string | undefined => {
  if (existsSync(join(folder, "package.json"))) return folder;
  return dirname(folder) === folder ? undefined : findPackage(dirname(folder));
};

/** The folder that has `allureConfig.json` or, with no such file, the one where Playwright puts its own reports. */
export const findRoot = (configFolder: string): string => {
  const ofPackage = findPackage(configFolder) ?? process.cwd();
  const folders = [configFolder, ofPackage, process.cwd()];
  return folders.find((folder) => existsSync(join(folder, "allureConfig.json"))) ?? ofPackage;
};

/** Reads the settings, and makes them those of this process. Throws on bad input. */
export const applySettings = (root: string, warn: Warn): Settings => {
  const settings = loadSettings(configured.options ?? {}, root, warn);
  fixGuestSettings(settings);
  return settings;
};
