import { createHash } from "node:crypto";
import { existsSync, realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

export const ROOT = resolve(import.meta.dirname, "../..");

/** What samples are compiled and run with. `project` is the project's own development dependencies. */
export const TOOLCHAINS = {
  project: {},
  vitest3: { vitest: "3.2", typescript: "5.9", "ts-patch": "3" },
  vitest4: { vitest: "4", typescript: "5.9", "ts-patch": "3" },
  vitest5: { vitest: "5", typescript: "6", "ts-patch": "4", node: "24" },
  typescript7: { vitest: "5", typescript: "7", node: "24" },
} satisfies Record<string, Record<string, string>>;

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

/** Where samples are generated, installed and run. */
export const WORKSPACE =
  target === "tree" ? join(ROOT, ".samples") : join(PACKED_WORKSPACES, `${toolchain}-${digest(target)}`);

/** The script behind a command that a package installed. */
export const findBin = (name: string, from = WORKSPACE): string => {
  const path = join(from, "node_modules", ".bin", name);
  if (existsSync(path)) return realpathSync(path);
  if (dirname(from) === from) throw new Error(`${name} is not installed. Run: npm run samples build`);
  return findBin(name, dirname(from));
};

export const node24 = () => join(WORKSPACE, "node_modules", "node", "bin", "node");

/** The Node that samples run on. */
export const sampleNode = () => ("node" in TOOLCHAINS[toolchain] ? node24() : process.execPath);
