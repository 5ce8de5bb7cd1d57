import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { AllureLifecycle, type LifecycleOptions } from "../../../src/entries/sdk.js";
import { SampleRun } from "../../harness/results.js";

/** A folder that is removed when the test ends. */
export const temporaryFolder = () => {
  const folder = mkdtempSync(join(tmpdir(), "sdk-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
};

/** A lifecycle with a results folder of its own. `written` reads what is there now. */
export const openLifecycle = ({ resultsDir = temporaryFolder(), ...options }: LifecycleOptions = {}) => ({
  lifecycle: new AllureLifecycle({ resultsDir, ...options }),
  resultsDir,
  written: () => new SampleRun(resultsDir),
});
