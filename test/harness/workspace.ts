import { createHash } from "node:crypto";
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { TOOLCHAINS } from "./toolchains.js";

export const ROOT = resolve(import.meta.dirname, "../..");

const choose = <Choice extends string>(variable: string, choices: readonly Choice[]): Choice => {
  const value = (process.env[variable] || choices[0]) as Choice;
  if (choices.includes(value)) return value;
  throw new Error(`${variable} is "${value}". It can be: ${choices.join(", ")}.`);
};

export const flow = choose("SAMPLES_FLOW", ["on-demand", "pre-run"]);
export const toolchain = choose("SAMPLES_TOOLCHAIN", Object.keys(TOOLCHAINS) as (keyof typeof TOOLCHAINS)[]);

/** `tree`, `pack`, a version, or the path of a tarball. */
export const target = process.env.SAMPLES_TARGET || (toolchain === "project" ? "tree" : "pack");

if (target === "tree" && toolchain !== "project") throw new Error("Another toolchain needs a packed SAMPLES_TARGET.");

const digest = (text: string) => createHash("sha256").update(text).digest("hex").slice(0, 8);

/** Outside the checkout, so that a packed package cannot lean on the project's node_modules. */
export const PACKED_WORKSPACES = join(realpathSync(tmpdir()), `allure-attributes-samples-${digest(ROOT)}`);

export const workspaceName = (row: string, against: string) => `${row}-${digest(against)}`;

/** Where samples are generated, installed and run. */
export const WORKSPACE =
  target === "tree" ? join(ROOT, ".samples") : join(PACKED_WORKSPACES, workspaceName(toolchain, target));

/** The script behind a command that a package installed. */
export const findBin = (name: string, from = WORKSPACE): string => {
  const path = join(from, "node_modules", ".bin", name);
  if (existsSync(path)) return realpathSync(path);
  if (dirname(from) === from) throw new Error(`${name} is not installed. Run: npm run samples build`);
  return findBin(name, dirname(from));
};

/** The folder in node_modules that has each major version of Node. */
export const NODE_PACKAGES = { 20: "node-20", 24: "node" };

const installedNode = (major: 20 | 24) => join(WORKSPACE, "node_modules", NODE_PACKAGES[major], "bin", "node");

export const node24 = () => installedNode(24);

/** The Node that samples run on. */
export const sampleNode = () => {
  const { node } = TOOLCHAINS[toolchain];
  return node ? installedNode(node) : process.execPath;
};

/** The major and the minor version of the Vitest that runs samples, such as 4.1. */
export const vitestVersion = (): number => {
  const manifest = join(dirname(findBin("vitest")), "package.json");
  return Number.parseFloat(JSON.parse(readFileSync(manifest, "utf8")).version);
};
