import { existsSync, lstatSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { listSamples, readJson, readSample, type Sample, type Variant } from "./catalog.js";
import { LOCKED_MODULES } from "./locked.js";
import { ROOT, WORKSPACE } from "./workspace.js";

const VITEST_CONFIG = `import { allureAttributes } from "allure-attributes/vitest-plugin";

export default { plugins: [allureAttributes()] };
`;

export const COMPILER_OPTIONS = {
  target: "ES2022",
  module: "NodeNext",
  strict: true,
  skipLibCheck: true,
  types: ["node"],
};

/** Lists the generated files of a project, so that one removed from the sample can be told from a run's output. */
const INVENTORY = ".generated.json";

export const projectFolder = (sample: string, variant: string) => join(WORKSPACE, "projects", sample, variant);

/** @returns Whether the file had to be written. */
export const writeIfChanged = (path: string, content: string | Buffer): boolean => {
  if (existsSync(path) && readFileSync(path).equals(Buffer.from(content))) return false;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return true;
};

export const toJson = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

const projectFiles = ({ name, files }: Sample, variant: Variant) => {
  const project = new Map<string, string | Buffer>(files);
  const tsconfig = readJson(files.get("tsconfig.json"));
  const compilerOptions = { ...COMPILER_OPTIONS, ...tsconfig.compilerOptions, ...variant.compilerOptions };
  project.set("tsconfig.json", toJson({ ...tsconfig, compilerOptions }));
  project.set(
    "package.json",
    toJson({ name, type: "module", ...readJson(files.get("package.json")), ...variant.packageJson }),
  );
  const usesVitest = variant.commands?.some(([command]) => command === "vitest") ?? true;
  const hasConfig = [...files.keys()].some((path) => path.startsWith("vitest.config."));
  if (usesVitest && !hasConfig) project.set("vitest.config.ts", VITEST_CONFIG);
  return project;
};

/** Makes a folder a project that runs the sample. @returns The files that were written or removed. */
export const generateProject = (sample: Sample, variant: string, folder = projectFolder(sample.name, variant)) => {
  const definition = sample.variants[variant];
  if (!definition) throw new Error(`The sample "${sample.name}" has no variant "${variant}".`);
  const files = projectFiles(sample, definition);
  const inventory = join(folder, INVENTORY);
  const earlier: string[] = existsSync(inventory) ? readJson(readFileSync(inventory)) : [];
  const removed = earlier.filter((path) => !files.has(path));
  for (const path of removed) rmSync(join(folder, path), { force: true });
  writeIfChanged(inventory, toJson([...files.keys()]));
  // The package itself is still found in the workspace above.
  const modules = join(folder, "node_modules");
  if (definition.locked && !lstatSync(modules, { throwIfNoEntry: false })) symlinkSync(LOCKED_MODULES, modules);
  return [
    ...removed,
    ...[...files].filter(([path, content]) => writeIfChanged(join(folder, path), content)).map(([path]) => path),
  ];
};

/** The registry is derived from the samples on each run and is not checked in, so it cannot go stale. */
const registrySource = () => {
  const entries = listSamples().map((name) => {
    const variants = Object.keys(readSample(name).variants).map((variant) => JSON.stringify(variant));
    return `  ${JSON.stringify(name)}: ${variants.join(" | ")};\n`;
  });
  return `// Generated from the samples. Do not edit.\nexport interface Registry {\n${entries.join("")}}\n`;
};

/** @returns How many files changed. */
export const generate = (samples: Sample[]): number => {
  writeIfChanged(join(ROOT, "test/harness/registry.ts"), registrySource());
  return samples.flatMap((sample) =>
    Object.keys(sample.variants).flatMap((variant) => generateProject(sample, variant)),
  ).length;
};
