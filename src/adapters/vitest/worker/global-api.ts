import { allure } from "../../../runtime/allure.js";
import { textSetter } from "../../../runtime/metadata-api.js";

/** allure-vitest gives tests a global `allure`, whose links take their arguments in another order. */
const functions: Record<string, unknown> = {
  ...allure,
  link: (type: string, url: string, name?: string): void => allure.link(url, name, type),
  issue: (name: string, url: string): void => allure.issue(url, name),
  tms: (name: string, url: string): void => allure.tms(url, name),
  testCaseId: textSetter("testCaseId"),
  historyId: textSetter("historyId"),
};

/** Those that allure-vitest has, where each gives a promise. */
const PROMISING = `allureId attachment description descriptionHtml displayName epic feature historyId issue label layer
  link owner parameter parentSuite severity step story subSuite suite tag testCaseId tms`;

const createGlobalApi = (): object => {
  const promising = PROMISING.split(/\s+/).map((name) => [
    name,
    async (...args: unknown[]) => (functions[name] as Function)(...args),
  ]);
  return { ...functions, ...Object.fromEntries(promising) };
};

/** Keeps tests working that use allure-vitest's deprecated global. */
export const provideGlobalApi = (): void => {
  (globalThis as { allure?: unknown }).allure ??= createGlobalApi();
};
