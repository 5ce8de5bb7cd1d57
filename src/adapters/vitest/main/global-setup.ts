// Vitest tells a plugin of the run only through a project that has it. Where each project has a config file of its own
// and only the root has the plugin, this global set-up of the root is the first of our code to see the run.
import type { Reporter, TestProject } from "vitest/node";
import { joinRun } from "./join-run.js";

export const setup = async ({ vitest }: TestProject): Promise<void> => {
  const reporter = joinRun(vitest);
  if (!reporter) return;
  // The configured reporters have been created by now.
  (vitest as unknown as { reporters: Reporter[] }).reporters.push(reporter);
  await reporter.onTestRunStart();
};
