// The runners that are installed from the lock file in test/runners.
import { execFileSync } from "node:child_process";
import { renameSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { ROOT, WORKSPACE } from "./workspace.js";

export const LOCKED_MODULES = join(ROOT, "test/runners/node_modules");

/** allure-node-test takes steps only on this version. */
export const NODE_26 = join(LOCKED_MODULES, "node-26/bin/node");

const install = (folder: string) => {
  execFileSync(process.execPath, [join(ROOT, "scripts/install.mjs"), folder], { stdio: "inherit" });
};

/** Installs nothing if they are there. */
export const installLockedRunners = () => {
  install("test/runners");
  // Cucumber and Jasmine import what their configs name from their own folders. Test files do this side by side.
  const link = join(LOCKED_MODULES, `.allure-attributes-${process.pid}`);
  symlinkSync(join(WORKSPACE, "node_modules/allure-attributes"), link);
  renameSync(link, join(LOCKED_MODULES, "allure-attributes"));
};

/** A Playwright and an allure-playwright that are too old. They are apart, as the others have a Playwright too. */
export const OLD_PLAYWRIGHT_MODULES = join(ROOT, "test/runners/old-playwright/node_modules");

/** Installs nothing if they are there. */
export const installOldPlaywright = () => install("test/runners/old-playwright");
