// allure-bun has a `ReporterRuntime` for each test file, where other adapters have one.
import { createReporterHost } from "../guest/any-host.js";
import { type AnyRuntime, getAnyRuntime, type Host } from "../guest/detect.js";
import { isReporterRuntime } from "../guest/reporter-runtime.js";
import { warnOfSelection } from "../guest/test-plan.js";

interface FileContext {
  allureRuntime?: unknown;
}

/** What is used of allure-bun beyond its documented API. */
interface BunRuntime extends AnyRuntime {
  activeFileContext: FileContext | null;
  setContext(context: FileContext): void;
}

const isBunRuntime = (runtime: AnyRuntime | undefined): runtime is BunRuntime =>
  runtime !== undefined && "activeFileContext" in runtime && "setContext" in runtime;

/** allure-bun, if it is preloaded. */
export const findBunHost = (): Host | undefined => {
  const runtime = getAnyRuntime();
  if (!isBunRuntime(runtime)) return undefined;
  warnOfSelection();
  const hosts = new WeakMap<FileContext, Host>();
  const hostOf = (context: FileContext | null): Host | undefined => {
    if (!context || !isReporterRuntime(context.allureRuntime)) return undefined;
    if (!hosts.has(context)) hosts.set(context, createReporterHost(runtime, context.allureRuntime));
    return hosts.get(context);
  };
  // From a file's start, and not from our first call, as `secrets.env` holds for every test.
  const setContext = runtime.setContext.bind(runtime);
  runtime.setContext = (context) => {
    hostOf(context);
    setContext(context);
  };
  hostOf(runtime.activeFileContext);
  return { currentFrame: () => hostOf(runtime.activeFileContext)?.currentFrame() };
};
