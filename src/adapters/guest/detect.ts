// Finds the official Allure adapter, the host, that runs the calling code.
import type { RuntimeMessage } from "allure-js-commons/sdk";
import { shared } from "../../platform/shared.js";
import { offerFallbackFrame } from "../../runtime/context.js";
import type { Frame } from "../../runtime/scope.js";

/** What an official adapter gives allure-js-commons to report through. */
export interface HostRuntime {
  sendMessageSync(message: RuntimeMessage): void;
}

/** The same, of an adapter that may have only one of the two methods. */
export interface AnyRuntime extends Partial<HostRuntime> {
  sendMessage?(message: RuntimeMessage): Promise<void>;
}

/** An official adapter, as the runtime sees it. */
export interface Host {
  /** Where code reports to when its asynchronous context does not say. */
  currentFrame(): Frame | undefined;
}

/** Gives the host if it is the one that runs. It is asked again when the runtime changes. */
export type HostFinder = (runtime: HostRuntime | undefined) => Host | undefined;

const GLOBAL = "allureTestRuntime";

/** The runtime in allure-js-commons' global, unless it is the one that our own adapters put there. */
export const getAnyRuntime = (): AnyRuntime | undefined => {
  const runtime = (globalThis as { [GLOBAL]?: () => AnyRuntime | undefined })[GLOBAL]?.();
  return runtime?.sendMessageSync || runtime?.sendMessage ? runtime : undefined;
};

/** The same, if it takes messages synchronously. */
export const getHostRuntime = (): HostRuntime | undefined => {
  const runtime = getAnyRuntime();
  return runtime?.sendMessageSync ? (runtime as HostRuntime) : undefined;
};

/** By runtime, or by `globalThis` for no runtime. */
const hosts = shared("found hosts", () => new WeakMap<object, Host | undefined>());

const findHost = (finders: readonly HostFinder[]): Host | undefined => {
  for (const find of finders) {
    const host = find(getHostRuntime());
    if (host) return host;
  }
  return undefined;
};

/** Acts when an adapter has set the global, and has finished what it was doing then. */
const watchGlobal = (action: () => void): object => {
  const earlier = Object.getOwnPropertyDescriptor(globalThis, GLOBAL);
  let value: unknown = earlier?.value;
  return Object.defineProperty(globalThis, GLOBAL, {
    configurable: true,
    enumerable: earlier?.enumerable ?? false,
    get: earlier?.get ?? (() => value),
    set: (given: unknown) => {
      value = given;
      earlier?.set?.(given);
      void Promise.resolve().then(action);
    },
  });
};

/** Makes decorators and `allure` report to the first of these hosts that runs the calling code. */
export const reportToHosts = (finders: readonly HostFinder[]): void => {
  const currentHost = (): Host | undefined => {
    const key = getAnyRuntime() ?? globalThis;
    if (!hosts.has(key)) hosts.set(key, findHost(finders));
    return hosts.get(key);
  };
  // From the adapter's start, and not from our first call, as `secrets.env` holds for every test.
  const attach = (): void => {
    try {
      if (getAnyRuntime()) currentHost();
    } catch {
      // Settings that cannot be read. The first call throws that again, where the user sees it.
    }
  };
  offerFallbackFrame(() => currentHost()?.currentFrame());
  shared("watched global", () => watchGlobal(attach));
  attach();
};
