import { describe, expect, test } from "vitest";
import { includedSamples } from "../harness/exclusions.js";
import { openSample, type SampleName } from "../harness/index.js";
import { toolchain } from "../harness/workspace.js";

const projects = includedSamples().flatMap(({ name, variants }) =>
  Object.keys(variants).map((variant) => [name as SampleName, variant as never] as const),
);

// The older compilers take seconds for each, so there test/integration/types.test.ts checks a few.
describe.runIf(toolchain === "typescript7")("TypeScript 7 accepts", () => {
  test.each(projects)("%s (%s)", async (name, variant) => {
    const exit = await openSample(name, variant).start(["tsc", "--noEmit", "--lib", "esnext"]).exited;
    expect(exit).toEqual({ exitCode: 0, output: "" });
  });
});
