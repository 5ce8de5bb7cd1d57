import { allure } from "../../../runtime/allure.js";
import { textSetter } from "../../../runtime/metadata-api.js";

/** allure-vitest gives tests a global `allure`, whose links take their arguments in another order. */
const globalApi = {
  ...allure,
  link: (type: string, url: string, name?: string): void => allure.link(url, name, type),
  issue: (name: string, url: string): void => allure.issue(url, name),
  tms: (name: string, url: string): void => allure.tms(url, name),
  testCaseId: textSetter("testCaseId"),
  historyId: textSetter("historyId"),
};

/** Keeps tests working that use allure-vitest's deprecated global. */
export const provideGlobalApi = (): void => {
  (globalThis as { allure?: unknown }).allure ??= globalApi;
};
