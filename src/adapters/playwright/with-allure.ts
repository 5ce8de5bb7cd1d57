import { dirname, resolve } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import type { PlaywrightTestConfig, ReporterDescription } from "@playwright/test";
import { warn } from "../../platform/warnings.js";
import { nearestUserLocation, ownFolder } from "./call-stack.js";
import { EXTRA_REPORTER, findPlaywright, hideFrames } from "./internals.js";
import { installTransformer } from "./loader/install.js";
import { applySettings, configured, findRoot, getRunSetup, isAllurePlaywright } from "./run-setup.js";
import type { PlaywrightOptions } from "./run-setup.js";
import { checkVersion } from "./versions.js";
import { findPlaywrightHost } from "./worker/host.js";

/** Playwright takes a reporter by its path. This module is in either build. */
const reporterPath = (): string => fileURLToPath(new URL("../cjs/playwright-reporter.js", import.meta.url));

const listReporters = ({ reporter }: Pick<PlaywrightTestConfig, "reporter">): readonly ReporterDescription[] => {
  if (reporter === undefined) return [[process.env.CI ? "dot" : "list"]];
  return typeof reporter === "string" ? [[reporter]] : reporter;
};

/** `--reporter` replaces the config's reporters, and so can a config that builds on this one. */
const keepReporter = (path: string): void => {
  const other = process.env[EXTRA_REPORTER];
  if (!other) process.env[EXTRA_REPORTER] = path;
  else if (other !== path && process.argv.some((argument) => /^--reporter(=|$)/.test(argument))) {
    warn(
      `No Allure results are written, as --reporter replaces the config's reporters and ${EXTRA_REPORTER} is taken. ` +
        "Secrets are still scrubbed. Name the reporters in the config, or unset that variable.",
    );
  }
};

/**
 * The whole set-up for Playwright: it runs the transformer, writes Allure's results, and keeps secrets out of every
 * report and trace. Where allure-playwright is among the reporters, that writes the results.
 */
export const withAllure = <Config extends object>(config: Config, options: PlaywrightOptions = {}): Config => {
  if (typeof config !== "object" || config === null || Array.isArray(config) || "then" in config) {
    throw new TypeError("withAllure takes Playwright's config first: withAllure(defineConfig({ ... }), options).");
  }
  const playwright = findPlaywright();
  if (!playwright) throw new Error("withAllure found no Playwright. Install it: npm install -D @playwright/test");
  checkVersion(playwright);
  hideFrames(playwright, ownFolder());

  const { tsconfig } = config as PlaywrightTestConfig;
  const path = reporterPath();
  const reporters = listReporters(config);
  // A config can build on one that has been here.
  configured.options = { ...configured.options, ...options };
  configured.hasAllurePlaywright = Array.isArray(reporters) && reporters.some(([name]) => isAllurePlaywright(name));
  const caller = nearestUserLocation()?.file;
  const folder = caller ? dirname(caller) : process.cwd();
  // The reporter reads them again, once it knows the config's folder for sure, and it says what there is to say.
  const { failExceptions, lowerDecorators } = applySettings(getRunSetup()?.root ?? findRoot(folder), () => {});
  installTransformer({ linkedNames: failExceptions, lowerDecorators, tsconfig: tsconfig && resolve(folder, tsconfig) });
  const host = findPlaywrightHost();
  if (host) host.configure();
  else keepReporter(path);

  // Playwright says what is wrong with such a value.
  if (!Array.isArray(reporters)) return config;
  // Ours is first, so that the others get what it has scrubbed.
  return { ...config, reporter: [[path], ...reporters.filter(([name]) => name !== path)] };
};
