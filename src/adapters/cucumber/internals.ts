// What is used of allure-cucumberjs beyond its documented API.
import { createRequire } from "node:module";
import { join } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import type { ReporterRuntime } from "allure-js-commons/sdk/reporter";
import { startFolder } from "../../platform/node/platform.js";
import type { AnyRuntime } from "../guest/detect.js";

/** allure-cucumberjs' formatter. It is in Cucumber's main process. */
export interface Formatter {
  allureRuntime: ReporterRuntime;
  /** By the id of the attempt. */
  fixtureUuids: Map<string, string>;
  testResultUuids: Map<string, string>;
}

/** The formatter's methods for Cucumber's events. */
export type FormatterEvent = "onTestCaseStarted" | "onTestStepFinished" | "onTestRunFinished";

export type FormatterMethods = Record<
  FormatterEvent,
  (this: Formatter, event?: { testCaseStartedId?: string }) => void
>;

const EVENTS: FormatterEvent[] = ["onTestCaseStarted", "onTestStepFinished", "onTestRunFinished"];

/** Whether allure-cucumberjs has put this into allure-js-commons' global. */
export const isCucumberRuntime = (runtime: AnyRuntime | undefined): runtime is AnyRuntime =>
  runtime?.constructor.name === "AllureCucumberTestRuntime";

/** Whether the process is Cucumber's command. With `--parallel` it has the formatter, and runs no scenario. */
export const isCucumberCommand = (): boolean => /cucumber(-js|\.js)$/.test(process.argv[1] ?? "");

/** Whether the process is a worker of `--parallel`. */
export const isCucumberWorker = (): boolean => process.env.CUCUMBER_WORKER_ID !== undefined;

const locateFormatter = (): string | undefined => {
  try {
    const path = createRequire(join(startFolder(), "package.json")).resolve("allure-cucumberjs/reporter");
    // Cucumber imports a formatter, and so never gets the CommonJS build.
    return pathToFileURL(path.replace(/([\\/]dist[\\/])cjs([\\/]reporter\.js)$/, "$1esm$2")).href;
  } catch {
    return undefined;
  }
};

/**
 * The prototype of the formatter, or undefined if allure-cucumberjs is not installed. Cucumber imports the formatter
 * after the support code, so it is made after this resolves. It rejects if the formatter is of an unknown kind.
 */
export const loadFormatterMethods = async (): Promise<FormatterMethods | undefined> => {
  const url = locateFormatter();
  if (!url) return undefined;
  const { prototype } = (await import(/* @vite-ignore */ /* webpackIgnore: true */ url)).default;
  if (EVENTS.every((name) => typeof prototype[name] === "function")) return prototype;
  throw new Error("its formatter is of an unknown kind");
};
