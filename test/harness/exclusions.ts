// What the current toolchain leaves out, and why.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { listSamples, readSample, type Sample } from "./catalog.js";
import { type Selection, TOOLCHAINS } from "./toolchains.js";
import { ROOT, toolchain } from "./workspace.js";

const { only, without = [] } = TOOLCHAINS[toolchain];

const findReason = (isIn: (selection: Selection) => boolean) =>
  without.find(isIn)?.reason ?? (only && !isIn(only) ? only.reason : undefined);

/** Why a variant of a sample does not run, if it does not. */
export const whyExcluded = (name: string, variant: string) =>
  findReason(({ samples }) => samples.includes(name) || samples.includes(`${name}/${variant}`));

/** The samples that run, each with the variants that do. */
export const includedSamples = (names = listSamples()): Sample[] =>
  names.map(readSample).flatMap((sample) => {
    const variants = Object.entries(sample.variants).filter(([variant]) => !whyExcluded(sample.name, variant));
    return variants.length > 0 ? { ...sample, variants: Object.fromEntries(variants) } : [];
  });

const testFile = (name: string) => `test/integration/${name}.test.ts`;

export const excludedTestFiles = () =>
  readdirSync(join(ROOT, "test/integration"))
    .map((file) => file.replace(/\.test\.ts$/, ""))
    .filter((name) => findReason(({ tests }) => tests.includes(name)))
    .map(testFile);

const describeSelection = (verb: string, { reason, samples, tests }: Selection) => {
  for (const [name, variant] of samples.map((each) => each.split("/"))) {
    const { variants } = readSample(name!);
    if (variant && !variants[variant]) throw new Error(`${toolchain} names ${name}/${variant}, which is no variant.`);
  }
  const missing = tests.map(testFile).find((file) => !existsSync(join(ROOT, file)));
  if (missing) throw new Error(`${toolchain} names ${missing}, which does not exist.`);
  return `${verb} ${[...samples, ...tests.map(testFile)].join(", ")}. ${reason}`;
};

/** A line for each reason. Throws if the toolchain names a sample or a test file that is gone. */
export const describeExclusions = () => [
  ...(only ? [describeSelection("Runs only", only)] : []),
  ...without.map((selection) => describeSelection("Leaves out", selection)),
];
