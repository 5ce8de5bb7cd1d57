import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { excludedTestFiles } from "./test/harness/exclusions.js";
import { skippedTestsReporter } from "./test/harness/programs.js";
import { toolchain } from "./test/harness/workspace.js";

// The default leaves a core idle, and the tests mostly wait for a process.
const maxWorkers = availableParallelism();
const timeouts = { testTimeout: 180_000, hookTimeout: 180_000 };

export default defineConfig({
  test: {
    maxWorkers,
    reporters: ["default", skippedTestsReporter],
    projects: [
      { test: { name: "unit", include: ["test/unit/**/*.test.ts"], ...timeouts } },
      {
        test: {
          name: "integration",
          include: ["test/integration/**/*.test.ts", ...(toolchain === "project" ? [] : ["test/matrix/*.test.ts"])],
          exclude: excludedTestFiles(),
          globalSetup: "test/harness/global-setup.ts",
          ...timeouts,
        },
      },
    ],
  },
});
