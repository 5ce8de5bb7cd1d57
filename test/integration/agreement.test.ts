// A report has to agree with its run. The harness checks each run that a test starts, and this file the plain ones.
import { describe, expect, test } from "vitest";
import { includedSamples } from "../harness/exclusions.js";
import { runSample, type SampleName } from "../harness/index.js";

describe("the report agrees with the run of", () => {
  const projects = includedSamples()
    .filter(({ onDemand }) => !onDemand)
    .flatMap(({ name, variants }) => Object.keys(variants).map((variant) => [name as SampleName, variant as never]));

  // Reading a run throws if it does not.
  test.each(projects)("%s (%s)", (name, variant) => expect(runSample(name, variant)).resolves.toBeDefined());
});
