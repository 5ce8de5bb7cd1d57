import type { Playwright } from "./internals.js";

const OLDEST_PLAYWRIGHT = "1.62";
const NEWEST_TESTED_PLAYWRIGHT = "1.66";

/** The oldest allure-playwright that puts a step's parameters on that step. */
export const OLDEST_ALLURE_PLAYWRIGHT = "3.12";

/** Compares the major and the minor part. */
export const isOlder = (version: string, than: string): boolean => {
  const [[major = 0, minor = 0] = [], [wantedMajor = 0, wantedMinor = 0] = []] = [version, than].map((each) =>
    each.split(".").map((part) => Number.parseInt(part)),
  );
  return major === wantedMajor ? minor < wantedMinor : major < wantedMajor;
};

/** What stops a run in which secrets would be written as they are. */
export const unsupportedPlaywright = (version: string): Error =>
  new Error(
    `allure-attributes cannot keep secrets out of the reports of Playwright ${version}, so it stops. ` +
      `It works with Playwright ${OLDEST_PLAYWRIGHT} to ${NEWEST_TESTED_PLAYWRIGHT}: install one of those versions.`,
  );

/** Throws for a version that is too old. A newer one is checked by what it has, where that is used. */
export const checkVersion = ({ version }: Playwright): void => {
  if (isOlder(version, OLDEST_PLAYWRIGHT)) throw unsupportedPlaywright(version);
};
