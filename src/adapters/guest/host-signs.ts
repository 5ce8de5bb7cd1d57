import type { RuntimeMessage } from "allure-js-commons/sdk";
import type { Settings } from "../../config/options.js";

/** What an official adapter gives allure-js-commons to report through. */
export interface HostRuntime {
  sendMessageSync(message: RuntimeMessage): void;
}

/** The runtime in allure-js-commons' global, unless it is the one that our own adapters put there. */
export const getHostRuntime = (): HostRuntime | undefined => {
  const runtime = (globalThis as { allureTestRuntime?: () => Partial<HostRuntime> | undefined }).allureTestRuntime?.();
  return runtime?.sendMessageSync ? (runtime as HostRuntime) : undefined;
};

/** The script that this process runs, if it is a worker of Playwright. */
export const getPlaywrightScript = (): string | undefined => {
  const [, script = ""] = process.argv;
  return process.env.TEST_WORKER_INDEX !== undefined && /[\\/]playwright[\\/]lib[\\/]/.test(script)
    ? script
    : undefined;
};

interface VitestWorker {
  config: { setupFiles: string[] };
  providedContext: Record<string, unknown>;
}

const getVitestWorker = (): VitestWorker | undefined =>
  (globalThis as { __vitest_worker__?: VitestWorker }).__vitest_worker__;

/** Whether allure-vitest reports this file. That is known before its runtime is there. */
export const hasAllureVitest = (): boolean =>
  getVitestWorker()?.config.setupFiles.some((path) => /allure-vitest[\\/]dist/.test(path)) ?? false;

/** The key under which our Vitest plugin provides its settings where allure-vitest reports. */
export const GUEST_SETTINGS_KEY = "allure-attributes:guest";

export const getProvidedSettings = (): Settings | undefined =>
  getVitestWorker()?.providedContext[GUEST_SETTINGS_KEY] as Settings | undefined;
