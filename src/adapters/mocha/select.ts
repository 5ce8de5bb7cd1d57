// ALLURE_SELECT on Mocha.
import process from "node:process";
import { describeEmptySelection } from "../../config/selection.js";
import { platform } from "../../platform/current.js";
import { getGuestSettings } from "../guest/settings.js";
import type { Suite, Test } from "./internals.js";

/** With `--parallel`, and under WebdriverIO, a run of Mocha has only some of the files. */
const isPartOfRun = (): boolean => "MOCHA_WORKER_ID" in process.env || "WDIO_WORKER_ID" in process.env;

/** @returns How many tests are left. */
const prune = (suite: Suite, isSelected: (test: Test) => boolean): number => {
  suite.tests = suite.tests.filter(isSelected);
  return suite.suites.reduce((count, inner) => count + prune(inner, isSelected), suite.tests.length);
};

/** Drops the tests that are not selected, and with them the hooks that only they need. Throws if none is left. */
export const applySelection = (root: Suite, isSelected: (test: Test) => boolean): void => {
  if (!process.env.ALLURE_SELECT) return;
  try {
    const { selection } = getGuestSettings();
    if (selection && prune(root, isSelected) === 0 && !isPartOfRun())
      throw new Error(describeEmptySelection(selection, false));
  } catch (error) {
    // As the only reporter, allure-mocha prints nothing of a failure.
    platform.print(`allure-attributes: ${(error as Error).message}`);
    throw error;
  }
};
