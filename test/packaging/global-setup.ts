import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { buildPackage, pack } from "../harness/build.js";

declare module "vitest" {
  interface ProvidedContext {
    /** A folder outside the checkout, which is removed after the run. */
    scratch: string;
    tarball: string;
  }
}

export const setup = (project: TestProject) => {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "allure-attributes-packaging-")));
  buildPackage();
  project.provide("scratch", scratch);
  project.provide("tarball", pack(scratch));
  return () => rmSync(scratch, { recursive: true, force: true });
};
