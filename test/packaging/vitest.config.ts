import { defineConfig } from "vitest/config";
import { skippedTestsReporter } from "../harness/programs.js";

export default defineConfig({
  test: {
    include: ["test/packaging/*.test.ts"],
    reporters: ["default", skippedTestsReporter],
    globalSetup: "test/packaging/global-setup.ts",
    // Most of the time goes into installing, which waits for the network.
    maxWorkers: 2,
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
