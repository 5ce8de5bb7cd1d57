import { resolve } from "node:path";
import process from "node:process";
import { installLoader } from "../../../transformer/node/install.js";
import { loadSettings } from "../../config/load.js";
import type { AllureOptions, Settings } from "../../config/options.js";
import { startFolder } from "../../platform/node/platform.js";
import { warn } from "../../platform/warnings.js";
import { fixGuestSettings } from "../guest/settings.js";
import { requireReporter } from "./packages.js";
import { getOwnResultsDir, getReporterOptions, withOurReporter } from "./reporters.js";
import { createService, isOurService } from "./service.js";
import { getWorkerId, setup } from "./state.js";

/** Options of `withAllure`. Those of @wdio/allure-reporter stay in the config's `reporters`. */
export type WebdriverioOptions = Omit<AllureOptions, "reportMatchers" | "lowerDecorators" | "attachConsole">;

interface KnownConfig {
  runner?: unknown;
  framework?: string;
  reporters?: unknown[];
  services?: unknown[];
  execArgv?: string[];
}

const OPTIONS_OF_OTHER_RUNNERS = [
  "reportMatchers",
  "lowerDecorators",
  "attachConsole",
  "detail",
  "suiteTitle",
  "reportAnnotations",
  "useLegacyFullName",
];

/** This module is in either build. */
const importLoader = (): string => `--import=${new URL("../esm/register.js", import.meta.url)}`;

const checkConfig = (config: unknown): void => {
  if (typeof config !== "object" || config === null || Array.isArray(config) || "then" in config) {
    throw new TypeError(
      "withAllure takes WebdriverIO's config first: export const config = withAllure({ ... }, options).",
    );
  }
  for (const key of ["reporters", "services", "execArgv"]) {
    const list: unknown = Reflect.get(config, key) ?? [];
    if (!Array.isArray(list)) throw new TypeError(`withAllure: "${key}" in WebdriverIO's config has to be a list.`);
  }
};

const warnOfIgnored = (
  { runner, reporters = [] }: KnownConfig,
  options: WebdriverioOptions,
  settings: Settings,
): void => {
  for (const name of OPTIONS_OF_OTHER_RUNNERS) {
    if (name in options) warn(`The option ${name} has no effect on WebdriverIO.`);
  }
  const folder = getOwnResultsDir(getReporterOptions(reporters));
  if (options.resultsDir && folder && folder !== settings.resultsDir && !process.env.ALLURE_RESULTS_DIR) {
    warn(
      `The option resultsDir has no effect, as the Allure reporter's own options name ${folder}. Keep one of the two.`,
    );
  }
  if ([runner].flat()[0] === "browser") {
    warn(
      "WebdriverIO's browser runner runs the specs in the page, where decorators report nothing. Use the local runner.",
    );
  }
};

/**
 * The whole set-up for WebdriverIO: it runs the transformer, adds @wdio/allure-reporter if the config lacks it, nests
 * the commands in your steps, and keeps secrets out of the results.
 */
export const withAllure = <Config extends object>(config: Config, options: WebdriverioOptions = {}): Config => {
  checkConfig(config);
  requireReporter();
  const { framework, reporters = [], services = [], execArgv = [] }: KnownConfig = config;
  const isWorker = getWorkerId() !== undefined;
  // The launcher says once what each worker would say again.
  const settings = loadSettings({ ...setup.options, ...options }, startFolder(), isWorker ? () => {} : warn);
  Object.assign(setup, {
    options: { ...setup.options, ...options },
    settings,
    framework: framework ?? setup.framework,
  });
  fixGuestSettings(settings);
  if (isWorker) {
    const tsconfig = process.env.TSX_TSCONFIG_PATH;
    installLoader({ linkedNames: settings.failExceptions, tsconfig: tsconfig && resolve(tsconfig) });
  } else warnOfIgnored(config, options, settings);

  return {
    ...config,
    reporters: withOurReporter(reporters),
    services: [...services.filter((service) => !isOurService(service)), [createService(), {}]],
    // The loader has to be there before a worker loads the config, which may import page objects for its hooks.
    execArgv: [...execArgv.filter((argument) => argument !== importLoader()), importLoader()],
  };
};
