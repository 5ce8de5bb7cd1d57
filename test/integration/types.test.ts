import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openSample } from "../harness/index.js";

/** These use most decorators in most positions, so they have to type-check as well. */
const SAMPLES = ["steps", "attachments", "test-classes", "runtime-api"];

const AS_VALUES = readFileSync("test/types/as-values.ts", "utf8");

test.each(["standard", "legacy"] as const)(
  "right uses compile and wrong ones say why not, as %s decorators",
  async (dialect) => {
    const project = openSample("labels", dialect);
    project.write("decorators.ts", readFileSync("test/types/decorators.ts"));
    project.write("as-values.ts", AS_VALUES);
    for (const name of SAMPLES) project.write(`${name}.test.ts`, readFileSync(`test/projects/${name}.test.ts`));
    // With declarations, as a package that exports meta-decorators has to be able to name their types.
    const args = ["--declaration", "--emitDeclarationOnly", "--outDir", "out", "--lib", "esnext"];
    const { output } = await project.start(["tsc", ...args]).exited;
    const errors = output.split(/^(?=\S)/m).map((text) => [/^[^,]*/.exec(text)![0], text]);
    const wanted = AS_VALUES.split("\n").flatMap((line, index) => {
      const words = /[;)] \/\/ (.*)/.exec(line)?.[1];
      return words ? [[`as-values.ts(${index + 1}`, expect.stringContaining(words)]] : [];
    });
    expect(errors).toEqual(wanted);
  },
);
