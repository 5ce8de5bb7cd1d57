import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Label } from "allure-js-commons";
import { getEnvironmentLabels } from "allure-js-commons/sdk/reporter";
import { Field } from "./fields.js";
import { readJsonFile } from "./json-file.js";
import type { AllureOptions, Settings } from "./options.js";
import type { Warn } from "../platform/warnings.js";
import { readOptions } from "./read-options.js";
import { readTestPlan } from "./read-test-plan.js";
import { readSelection } from "./selection.js";
import { onRealDisk, realCwd } from "../platform/node/disk.js";

const LIMIT_IN_MEGABYTES = 1;

const readConfigFile = (root: string, warn: Warn): Partial<Settings> => {
  const named = process.env.ALLURE_CONFIG;
  const path = named ? resolve(realCwd(), named) : join(root, "allureConfig.json");
  if (!named && !onRealDisk(() => existsSync(path))) return {};
  const subject = `The config file ${path}${named ? " (ALLURE_CONFIG)" : ""}`;
  const content = new Field(readJsonFile(path, subject, LIMIT_IN_MEGABYTES), subject, warn);
  const isWrapped = content.record(["allure"], "allow").allure !== undefined;
  return readOptions((isWrapped && content.record(["allure"]).allure) || content);
};

/** A later layer's label replaces an earlier layer's of that name. Tags add up. */
const overlayLabels = (earlier: Label[], later: Label[]): Label[] => [
  ...earlier.filter(({ name }) => name === "tag" || !later.some((label) => label.name === name)),
  ...later,
];

/** Merges the environment, the options and the config file, in that order of precedence. Throws on bad input. */
export const loadSettings = (options: AllureOptions, root: string, warn: Warn): Settings => {
  const file = readConfigFile(root, warn);
  const given = readOptions(new Field(options, "The Allure options", warn));
  const merged = { ...file, ...given };
  const { ALLURE_RESULTS_DIR: resultsDir, ALLURE_TESTPLAN_PATH: testPlan } = process.env;
  return {
    clean: false,
    listeners: [],
    keepMaskedValues: false,
    defaultBddHierarchy: false,
    ...merged,
    resultsDir: resultsDir ? resolve(realCwd(), resultsDir) : resolve(root, merged.resultsDir ?? "allure-results"),
    links: { ...file.links, ...given.links },
    globalLabels: [file.globalLabels ?? [], given.globalLabels ?? [], getEnvironmentLabels()].reduce(overlayLabels),
    environmentInfo: merged.environmentInfo && { ...file.environmentInfo, ...given.environmentInfo },
    // Secrets add up, so that no layer can expose what another hides.
    secrets: {
      names: [...(file.secrets?.names ?? []), ...(given.secrets?.names ?? [])],
      env: [...(file.secrets?.env ?? []), ...(given.secrets?.env ?? [])],
    },
    testPlan: testPlan ? readTestPlan(resolve(realCwd(), testPlan), warn) : undefined,
    selection: readSelection(process.env.ALLURE_SELECT),
  };
};
