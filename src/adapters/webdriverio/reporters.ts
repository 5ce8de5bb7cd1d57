// Puts a reporter that we follow in the place of each way to name @wdio/allure-reporter.
import { resolve } from "node:path";
import process from "node:process";
import { startFolder } from "../../platform/node/platform.js";
import { isObject } from "../../values/members.js";
import { type AllureReporter, isAllureReporterClass } from "./internals.js";
import { setup } from "./state.js";
import { createReporter } from "./worker/create-reporter.js";

type Options = Record<string, unknown>;

/** On what we put into the list. It is true where the user had no such reporter. */
const IS_ADDED = Symbol.for("allure-attributes.added-reporter");

const split = (entry: unknown): [reporter: unknown, options: Options] =>
  Array.isArray(entry) ? [entry[0], isObject(entry[1]) ? (entry[1] as Options) : {}] : [entry, {}];

const isOurs = (reporter: unknown): boolean => typeof reporter === "function" && IS_ADDED in reporter;

const isAdded = (entry: unknown): boolean => Object(split(entry)[0])[IS_ADDED] === true;

const isAllureName = (reporter: unknown): boolean =>
  typeof reporter === "string" && /^allure$|(^|[\\/])@wdio[\\/]allure-reporter($|[\\/])/i.test(reporter);

const isAllure = (entry: unknown): boolean => {
  const [reporter] = split(entry);
  return isOurs(reporter) || isAllureName(reporter) || isAllureReporterClass(reporter);
};

/** WebdriverIO awaits what `new` gives it. That leaves time to import the reporter, which is an ES module. */
const standInFor = (reporter: unknown, isAddedByUs: boolean): Function => {
  const given = isAllureReporterClass(reporter) ? reporter : undefined;
  function standIn(options: Options): Promise<AllureReporter> {
    return createReporter(given, { ...options, outputDir: getResultsDir(options) });
  }
  // The name of the reporter's log file comes from this.
  Object.defineProperty(standIn, "name", { value: given?.name ?? "allure" });
  return Object.assign(standIn, { [IS_ADDED]: isAddedByUs });
};

/** The list with one Allure reporter, which we follow. It keeps its place and its options. */
export const withOurReporter = (entries: readonly unknown[]): unknown[] => {
  const others = entries.filter((entry) => !isAllure(entry));
  const written = entries.filter((entry) => isAllure(entry) && !isAdded(entry));
  // With no reporter at all, WebdriverIO would have taken this one.
  if (written.length === 0) return [...(entries.length > 0 ? others : ["dot"]), [standInFor("allure", true), {}]];
  // Merged configs can name it twice, and each test would then be written twice.
  const reporters = written.map((entry) => split(entry)[0]);
  const reporter = reporters.findLast((each) => typeof each === "function") ?? reporters[0];
  const options: Options = Object.assign({}, ...written.map((entry) => split(entry)[1]));
  const ours = [isOurs(reporter) ? reporter : standInFor(reporter, false), options];
  return others.toSpliced(entries.filter((entry) => !isAdded(entry)).indexOf(written[0]), 0, ours);
};

/** The options of the Allure reporter in a list. */
export const getReporterOptions = (entries: readonly unknown[]): Options =>
  split(withOurReporter(entries).find(isAllure))[1];

/** The folder that the reporter's own options name, if they do. */
export const getOwnResultsDir = ({ outputDir, resultsDir }: Options): string | undefined => {
  const folder = outputDir || resultsDir;
  return typeof folder === "string" ? resolve(startFolder(), folder) : undefined;
};

/** The environment goes before the reporter's options, and those before ours. */
export const getResultsDir = (options: Options): string =>
  (process.env.ALLURE_RESULTS_DIR ? undefined : getOwnResultsDir(options)) ?? setup.settings!.resultsDir;
