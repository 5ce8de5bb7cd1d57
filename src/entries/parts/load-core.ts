import { randomUUID } from "node:crypto";
import { existsSync, readFileSync, renameSync } from "node:fs";
// Without the prefix the build leaves this import to the loader. Vitest's vm pools give one that loads into the test's realm.
import { createRequire } from "module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { runInThisContext, Script } from "node:vm";
import { onRealDisk, writeWhole } from "../../platform/node/disk.js";

type Core = typeof import("./vitest-worker.js");

const CORE_FILE = join(dirname(fileURLToPath(import.meta.url)), "core.cjs");
const require = createRequire(CORE_FILE);

let core: Core | undefined;
let unsaved: { script: Script; cacheFile: string } | undefined;

/** Under Vitest's vm pools a script would run outside the test's realm. */
const isMainRealm = (): boolean => runInThisContext("globalThis") === globalThis;

const readCache = (file: string): Buffer | undefined => {
  try {
    return readFileSync(file);
  } catch {
    return undefined;
  }
};

/** V8 ignores a cache that was made with other flags, as by a project with its own `execArgv`, and compiles the source. */
const runWithCache = (cacheFile: string): Core => {
  const cachedData = readCache(cacheFile);
  const source = `(function (module, require, __filename) {${readFileSync(CORE_FILE, "utf8")}\n})`;
  const script = new Script(source, { filename: CORE_FILE, cachedData });
  const loaded = { exports: {} };
  script.runInThisContext()(loaded, require, CORE_FILE);
  if (!cachedData) unsaved = { script, cacheFile };
  return loaded.exports as Core;
};

/**
 * Loads the core, once.
 * @param cacheFile Where the workers of this run share its compiled code.
 */
export const loadCore = (cacheFile?: string): Core =>
  (core ??= cacheFile && isMainRealm() ? runWithCache(cacheFile) : (require(CORE_FILE) as Core));

/** Leaves the cache for later workers, if there is none. V8 compiles a function at its first call, so call this late. */
export const saveCodeCache = (): void => {
  if (!unsaved) return;
  const { script, cacheFile } = unsaved;
  unsaved = undefined;
  if (onRealDisk(() => existsSync(cacheFile))) return;
  try {
    // V8 does not check a cache for damage, so no worker may see half of one.
    const temporary = `${cacheFile}.${randomUUID()}`;
    onRealDisk(() => {
      writeWhole(temporary, script.createCachedData());
      renameSync(temporary, cacheFile);
    });
  } catch {
    // Later workers compile the source.
  }
};
