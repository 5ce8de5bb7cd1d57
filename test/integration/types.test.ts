import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openSample } from "../harness/index.js";

/** These use most decorators in most positions, so they have to type-check as well. */
const SAMPLES = ["steps", "attachments", "test-classes", "runtime-api"];

test.each(["standard", "legacy"] as const)(
  "right uses compile and wrong ones do not, as %s decorators",
  async (dialect) => {
    const project = openSample("labels", dialect);
    project.write("decorators.ts", readFileSync("test/types/decorators.ts"));
    for (const name of SAMPLES) project.write(`${name}.test.ts`, readFileSync(`test/projects/${name}.test.ts`));
    // With declarations, as a package that exports meta-decorators has to be able to name their types.
    const args = ["--declaration", "--emitDeclarationOnly", "--outDir", "out", "--lib", "esnext"];
    expect(await project.start(["tsc", ...args]).exited).toEqual({ exitCode: 0, output: "" });
  },
);
