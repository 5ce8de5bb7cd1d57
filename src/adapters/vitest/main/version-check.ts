import { createRequire } from "node:module";
import process from "node:process";
import { isOlder } from "../../playwright/versions.js";
import { unsupportedVitest } from "../versions.js";

/** Of the Vitest that was started or, for a script of the user's, of the one that it can import. */
const findVersion = (): string | undefined => {
  try {
    // The script is often a link in `.bin`, which `resolve` follows.
    const script = createRequire(process.argv[1]!).resolve(process.argv[1]!);
    return createRequire(script)("vitest/package.json").version;
  } catch {
    return undefined;
  }
};

/** Throws on a Vitest that is too old, which would not call the plugin's hook and so write nothing. A `vite build` goes on. */
export const checkVitestVersion = (): void => {
  const version = process.env.VITEST ? findVersion() : undefined;
  if (version && isOlder(version, "3.2")) throw unsupportedVitest(version);
};
