// The runners that are installed from the lock file in test/runners.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "./workspace.js";

export const LOCKED_MODULES = join(ROOT, "test/runners/node_modules");

/** allure-node-test takes steps only on this version. */
export const NODE_26 = join(LOCKED_MODULES, "node-26/bin/node");

/** Does nothing if they are there. */
export const installLockedRunners = () => {
  execFileSync(process.execPath, [join(ROOT, "scripts/install.mjs"), "test/runners"], { stdio: "inherit" });
};
