import process from "node:process";
import type { Label } from "allure-js-commons";
import type { Settings } from "../../../config/options.js";
import { isReporterRuntime } from "../../guest/reporter-runtime.js";
import { type AllureReporter, hasQueue, type ReporterClass } from "../internals.js";
import { REPORTER, requireReporter, unsupportedReporter } from "../packages.js";
import { setup } from "../state.js";
import { embedMocha } from "./mocha.js";
import { Recorder } from "./recorder.js";

type Options = Record<string, unknown>;

const listLabels = (labels: unknown): Label[] =>
  Array.isArray(labels)
    ? labels
    : Object.entries(labels ?? {}).flatMap(([name, values]) => [values].flat().map((value) => ({ name, value })));

/** The reporter hands the options that it does not know to allure-js-commons. */
const addOurOptions = (
  options: Options,
  { globalLabels, title, listeners, categories, environmentInfo }: Settings,
): Options => ({
  categories,
  ...options,
  globalLabels: [
    ...listLabels(options.globalLabels),
    ...globalLabels,
    ...(title ? [{ name: "host", value: title }] : []),
  ],
  listeners: [...((options.listeners as unknown[] | undefined) ?? []), ...listeners],
  reportedEnvironmentVars: environmentInfo
    ? { ...environmentInfo, ...(options.reportedEnvironmentVars as object) }
    : options.reportedEnvironmentVars,
});

/** On Mocha we apply the test plan. The reporter's own filter knows no ids, and misses nested suites. */
const hideTestPlan = <T>(action: () => T): T => {
  const plan = process.env.ALLURE_TESTPLAN_PATH;
  if (plan === undefined || setup.framework !== "mocha") return action();
  delete process.env.ALLURE_TESTPLAN_PATH;
  try {
    return action();
  } finally {
    process.env.ALLURE_TESTPLAN_PATH = plan;
  }
};

/** Makes the reporter of a worker, and follows it. A rejection stops the worker before it opens a browser. */
export const createReporter = async (given: ReporterClass | undefined, options: Options): Promise<AllureReporter> => {
  const { url, version } = requireReporter();
  const Reporter: ReporterClass = given ?? (await import(url)).default;
  const reporter = hideTestPlan(() => new Reporter(addOurOptions(options, setup.settings!)));
  if (!hasQueue(reporter))
    throw unsupportedReporter(`${REPORTER} ${version}`, `Version 9.32 works: npm install -D ${REPORTER}@9.32`);
  if (!isReporterRuntime(reporter._allureRuntime))
    throw unsupportedReporter(`the allure-js-commons that ${REPORTER} uses`, "Run: npm update allure-js-commons");
  if (setup.framework !== "cucumber") reporter._inCucumberStepMode = () => false;
  const recorder = new Recorder(reporter);
  setup.host = recorder;
  if (setup.framework === "mocha") embedMocha(recorder.host);
  return reporter;
};
