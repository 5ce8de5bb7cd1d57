import type { Label } from "allure-js-commons";
import { getFrameworkLabel, getHostLabel, getLanguageLabel, getSuiteLabels } from "allure-js-commons/sdk/reporter";
import type { Settings } from "../config/options.js";
import { addLabel, BDD_LABELS, isSingleValued, SUITE_LABELS, toLabels } from "../metadata/labels.js";

/** The labels that say where and with what a test ran. */
export const getRunLabels = ({ title }: Settings, framework: string | undefined): Label[] => [
  ...(framework ? [getFrameworkLabel(framework)] : []),
  getLanguageLabel(),
  title && !process.env.ALLURE_HOST_NAME ? { name: "host", value: title } : getHostLabel(),
];

/** What a test gets unless it says otherwise. */
export interface LabelDefaults {
  /** The describe path. A class counts as a describe. */
  suites: readonly string[];
  /** Set with `defaultBddHierarchy`. */
  story?: string;
  global: readonly Label[];
  run: readonly Label[];
}

/**
 * Adds the defaults to a test's own labels.
 * @param replaced Names that the test gave to `setLabel`, which hold no other value.
 */
export const addDefaultLabels = (labels: Label[], replaced: ReadonlySet<string>, defaults: LabelDefaults): void => {
  const { suites, story, global, run } = defaults;
  const has = (wanted: string): boolean => labels.some(({ name }) => name === wanted);
  const add = (label: Label): void => {
    if (!replaced.has(label.name) && !(isSingleValued(label.name) && has(label.name))) addLabel(labels, label);
  };
  const derived = SUITE_LABELS.some(has) ? [] : getSuiteLabels(suites);
  if (story && !BDD_LABELS.some(has)) derived.push(...toLabels("feature", suites.at(-1)), ...toLabels("story", story));
  derived.filter(({ name }) => !global.some((label) => label.name === name)).forEach(add);
  global.forEach(add);
  run.forEach(add);
};
