// Finds WebdriverIO's packages where the project has installed them. None is a dependency of ours.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { startFolder } from "../../platform/node/platform.js";

export const REPORTER = "@wdio/allure-reporter";

const OLDEST_MINOR = 20;
const REMEDY = `Install a version from 9.${OLDEST_MINOR} on: npm install -D ${REPORTER}@9`;

/** An installed package. */
export interface Package {
  folder: string;
  version: string;
  /** The URL of what `import` loads. */
  url: string;
}

/** Looks from the project, then from WebdriverIO's own script and from this package, which a monorepo can part. */
export const findPackage = (name: string): Package | undefined => {
  const script = process.argv[1] && existsSync(process.argv[1]) ? [realpathSync(process.argv[1])] : [];
  const found = [join(startFolder(), "package.json"), ...script, import.meta.url]
    .flatMap((from) => createRequire(from).resolve.paths(name) ?? [])
    .map((modules) => join(modules, name))
    .find((candidate) => existsSync(join(candidate, "package.json")));
  if (!found) return undefined;
  const folder = realpathSync(found);
  const { version, exports } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const entry: unknown = exports?.["."]?.import;
  return {
    folder,
    version,
    url: pathToFileURL(join(folder, typeof entry === "string" ? entry : "build/index.js")).href,
  };
};

/** What stops a run in which secrets would be written as they are. */
export const unsupportedReporter = (what: string, remedy = REMEDY): Error =>
  new Error(`allure-attributes cannot keep secrets out of the results of ${what}, so it stops. ${remedy}`);

/** Throws if the reporter is missing or too old. A newer one is checked by what it has, when it is made. */
export const requireReporter = (): Package => {
  const found = findPackage(REPORTER);
  if (!found) throw new Error(`withAllure needs ${REPORTER}, which writes the results. ${REMEDY}`);
  const [major = 0, minor = 0] = found.version.split(".").map(Number);
  if (major < 9 || (major === 9 && minor < OLDEST_MINOR)) throw unsupportedReporter(`${REPORTER} ${found.version}`);
  return found;
};
