import Module, { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { isMainThread, MessageChannel, type MessagePort, parentPort } from "node:worker_threads";
import { createSynchronousHooks, type Hooks } from "./import-hooks.js";
import { createLoader, type Loader } from "./loader.js";
import { hookRequire } from "./require-hooks.js";
import { type LoaderSettings, OWN_FOLDER } from "./workspace.js";

/** The two kinds of Node's module hooks. A hook sees what a compiler's hook does only if both are of one kind. */
export type HookKind = "synchronous" | "asynchronous";

/** What a runner's adapter may know about the process. */
export interface Surroundings {
  /** The kind that the runner's compiler uses. The default is the one that tsx picks. */
  readonly hookKind?: HookKind;
  /** The paths of ES modules that are loaded already, of which Node gives no list. */
  readonly loadedModules?: readonly string[];
}

interface Installed {
  readonly loader: Loader;
  /** The kinds of hooks that were asked for. */
  readonly hooks: Set<HookKind | "any">;
  /** Leads to the thread of the asynchronous hooks. */
  settingsPort?: MessagePort;
}

/** The ESM and the CommonJS build share it, so that a file is transformed once. */
const INSTALLED = Symbol.for("allure-attributes.node-loader");

const { registerHooks } = Module as { registerHooks?: (hooks: Hooks<object>) => unknown };

/** The first versions in which synchronous hooks can be used beside another tool's asynchronous ones. */
const FIRST_RELIABLE: Record<number, [minor: number, patch: number]> = {
  22: [22, 3],
  24: [11, 1],
  25: [1, 0],
};

/** Whether this Node.js has synchronous hooks at all. */
export const hasSynchronousHooks = registerHooks !== undefined;

const getBestKind = (): HookKind => {
  const [major = 0, minor = 0, patch = 0] = process.versions.node.split(".").map(Number);
  const first = FIRST_RELIABLE[major];
  const isReliable = first ? (minor - first[0] || patch - first[1]) >= 0 : major > 25;
  return isReliable ? "synchronous" : "asynchronous";
};

const install = (): Installed => {
  if ("Bun" in globalThis || "Deno" in globalThis || typeof Module.register !== "function") {
    throw new Error(
      "allure-attributes' transformer needs the module hooks of Node.js 20.19 or later, which this runtime lacks. " +
        "Without it, steps and masks on interfaces would be lost. Run the tests with Node.js.",
    );
  }
  const loader = createLoader();
  hookRequire(loader);
  return { loader, hooks: new Set() };
};

const registerAsynchronousHooks = (): MessagePort => {
  const { port1, port2 } = new MessageChannel();
  Module.register(pathToFileURL(`${OWN_FOLDER}esm/node-hooks.js`), { data: port2, transferList: [port2] });
  return port1;
};

const getInstalled = (): Installed => ((globalThis as { [INSTALLED]?: Installed })[INSTALLED] ??= install());

/** The part of `installLoader` that covers `require`. It is cheap enough to be done on import. */
export const installRequireHooks = (settings: LoaderSettings): Loader => {
  const { loader } = getInstalled();
  loader.configure(settings);
  return loader;
};

/**
 * Runs the transformer on each file that Node loads from here on, and compiles what no other loader does. Another call
 * replaces the settings. Throws if the runtime has no hooks, or if it is too late for a file that needs them.
 */
export const installLoader = (settings: LoaderSettings, surroundings: Surroundings = {}): void => {
  // `node --require` runs its modules in the thread of the hooks too, where registering more would never return.
  if (!isMainThread && !parentPort) return;
  const { hookKind = getBestKind(), loadedModules = [] } = surroundings;
  const loader = installRequireHooks(settings);
  const installed = getInstalled();
  // A runner's own hook may call none that came before it, so hooks from `node --import` do not count for it.
  const key = surroundings.hookKind ?? "any";
  if (!installed.hooks.has(key)) {
    loader.checkLoaded([...Object.keys(createRequire(import.meta.url).cache), ...loadedModules]);
    if (hookKind === "synchronous") registerHooks!(createSynchronousHooks(loader));
    else installed.settingsPort = registerAsynchronousHooks();
    installed.hooks.add(key);
  }
  installed.settingsPort?.postMessage(settings);
};
