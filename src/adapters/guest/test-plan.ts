// Hosts find a test's id only in its title, and some look at the plan only after hooks have run.
import process from "node:process";
import { extractMetadataFromString } from "allure-js-commons/sdk";
import { isInSelection } from "../../config/test-plan.js";
import { type HostedTest, idOf } from "./hosted-tests.js";
import { warn } from "../../platform/warnings.js";
import { getGuestSettings } from "./settings.js";

/** What a title has to end in for the host to find the test's id. Empty unless a test plan is in force. */
export const idTagOf = (test: HostedTest): string => {
  const id = getGuestSettings().testPlan && idOf(test);
  return id ? ` @allure.id:${id}` : "";
};

/** Whether the test plan, if there is one, selects a test by its id or as `<package>:<file>#<suites and title>`. */
export const isInTestPlan = (test: HostedTest, file: string, suites: readonly string[]): boolean => {
  const { testPlan } = getGuestSettings();
  if (!testPlan || testPlan.ids.includes(idOf(test) ?? "")) return true;
  const ending = `#${[...suites, extractMetadataFromString(test.title).cleanTitle].join(" ")}`;
  // The host decides where the file's path starts, and leaves out a test that this lets through wrongly.
  const isThisFile = (start: string): boolean =>
    file.replaceAll("\\", "/").endsWith(`/${start.slice(start.indexOf(":") + 1)}`);
  return testPlan.selectors.some((each) => each.endsWith(ending) && isThisFile(each.slice(0, -ending.length)));
};

/** Whether `ALLURE_SELECT`, if it is set, selects a test of a class or, by the tags in its title, a plain one. */
export const isSelected = (test: HostedTest | string): boolean => {
  const { labels } = typeof test === "string" ? extractMetadataFromString(test) : test.planned.metadata;
  return isInSelection(getGuestSettings(), labels);
};

/** For a runner whose tests cannot be selected from here. */
export const warnOfSelection = (): void => {
  if (!process.env.ALLURE_SELECT?.trim()) return;
  warn("ALLURE_SELECT has no effect, and every test runs. On this runner, use its own filter or a test plan.");
};
