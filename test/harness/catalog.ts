import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import type { Difference } from "./agreement.js";
import { ROOT } from "./workspace.js";

/** One way to compile and run a sample. */
export interface Variant {
  compilerOptions?: Record<string, unknown>;
  /** Merged into the sample's package.json. */
  packageJson?: Record<string, unknown>;
  /** Run in turn. The first word is `node` or a package's command. Only the last may fail. */
  commands?: string[][];
  /** Its runner comes from the lock file in test/runners, and not from the sample's package.json. */
  locked?: boolean;
  /** In place of the sample's. */
  differences?: Difference[];
}

/** A sample's optional sample.json. */
interface Manifest {
  /** Names of presets, or variants by name. */
  variants?: string[] | Record<string, Variant>;
  /** Not run beforehand, as it needs arguments or a test that drives it. */
  onDemand?: boolean;
  /** How the report of its plain run rightly differs from the runner's summary. */
  differences?: Difference[];
}

export interface Sample {
  name: string;
  /** By path within the sample. */
  files: Map<string, Buffer>;
  variants: Record<string, Variant>;
  onDemand: boolean;
  differences?: Difference[];
  dependencies: Record<string, string>;
}

const PRESETS: Record<string, Variant> = {
  standard: {},
  legacy: { compilerOptions: { experimentalDecorators: true } },
};

/** What a user would copy, and inputs that exist only to be tested. A name is in one of the two. */
const SOURCES = [join(ROOT, "samples"), join(ROOT, "test/projects")];
const NOT_SOURCE = /(^|\/)(allure-results|allure-report)\//;

const readFolder = (folder: string) =>
  new Map(
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => relative(folder, join(entry.parentPath, entry.name)))
      .filter((path) => !NOT_SOURCE.test(path))
      .map((path) => [path, readFileSync(join(folder, path))]),
  );

export const readJson = (content: Buffer | undefined) => JSON.parse(content?.toString() ?? "{}");

export const readSample = (name: string): Sample => {
  const file = `${name}.test.ts`;
  const source = SOURCES.find((each) => existsSync(join(each, name)) || existsSync(join(each, file)));
  if (!source) throw new Error(`There is no sample "${name}".`);
  const folder = join(source, name);
  const files = existsSync(folder) ? readFolder(folder) : new Map([[file, readFileSync(join(source, file))]]);
  const hasDecorators = [...files.values()].some((content) => /^\s*@\w/m.test(content.toString()));
  const manifest: Manifest = readJson(files.get("sample.json"));
  const { variants = hasDecorators ? ["standard", "legacy"] : ["standard"], onDemand = false } = manifest;
  const preset = (each: string) => {
    if (!PRESETS[each]) throw new Error(`The sample "${name}" names the variant "${each}", which is no preset.`);
    return [each, PRESETS[each]];
  };
  const { dependencies, devDependencies } = readJson(files.get("package.json"));
  files.delete("sample.json");
  const isLocked = !Array.isArray(variants) && Object.values(variants).every(({ locked }) => locked);
  return {
    name,
    files,
    onDemand,
    differences: manifest.differences,
    variants: Array.isArray(variants) ? Object.fromEntries(variants.map(preset)) : variants,
    dependencies: isLocked ? {} : { ...dependencies, ...devDependencies },
  };
};

export const listSamples = (): string[] =>
  SOURCES.flatMap((source) => readdirSync(source, { withFileTypes: true }))
    .filter((entry) => entry.name.endsWith(".test.ts") || entry.isDirectory())
    .map(({ name }) => name.replace(/\.test\.ts$/, ""))
    .sort();
