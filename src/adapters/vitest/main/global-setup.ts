// Vitest tells a plugin of the run only through a project that has it. Where each project has a config file of its own
// and only the root has the plugin, this global set-up of the root is the first of our code to see the run.
import type { TestProject } from "vitest/node";
import { addRunningReporter } from "../internals.js";
import { joinRun } from "./join-run.js";

export const setup = async ({ vitest }: TestProject): Promise<void> => {
  const reporter = joinRun(vitest);
  // The configured reporters have been created by now.
  if (reporter && addRunningReporter(vitest, reporter)) await reporter.onTestRunStart();
};
