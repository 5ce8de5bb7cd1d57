import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { readJson, type Sample } from "./catalog.js";
import { toJson, writeIfChanged } from "./generate.js";
import { TOOLCHAINS } from "./toolchains.js";
import { NODE_PACKAGES, ROOT, target, toolchain, WORKSPACE } from "./workspace.js";

/** The report tools that tests check results with. */
export const TOOLS = { allure: "3.18.0", "allure-commandline": "2.46.2", node: "24" };

export const buildPackage = () => {
  execFileSync(process.execPath, [join(ROOT, "scripts/build.mjs")], { stdio: "inherit" });
};

/** Packs the built package. The tarball is named by its content, so that npm notices a change. */
export const pack = (folder: string): string => {
  mkdirSync(folder, { recursive: true });
  const args = ["pack", "--ignore-scripts", "--silent", "--pack-destination", folder];
  const packed = join(folder, execFileSync("npm", args, { cwd: ROOT }).toString().trim().split("\n").at(-1)!);
  const named = join(folder, `${createHash("sha256").update(readFileSync(packed)).digest("hex").slice(0, 12)}.tgz`);
  renameSync(packed, named);
  return named;
};

const targetDependencies = (): Record<string, string> => {
  if (target === "tree") return {};
  const own = readJson(readFileSync(join(ROOT, "package.json"))).devDependencies;
  const isVersion = /^[\d^~]/.test(target) && !existsSync(target);
  const { node, packages } = TOOLCHAINS[toolchain];
  return {
    ...Object.fromEntries(["@types/node", "allure-js-commons", "jsdom", "tsx"].map((name) => [name, own[name]])),
    ...packages,
    ...(node && { [NODE_PACKAGES[node]]: `npm:node@${node}`, "@types/node": String(node) }),
    "@vitest/coverage-v8": packages.vitest!,
    "allure-attributes": isVersion ? target : `file:${target === "pack" ? pack(WORKSPACE) : resolve(target)}`,
  };
};

const sampleDependencies = (samples: Sample[]) => {
  const all: Record<string, string> = {};
  for (const sample of samples) {
    for (const [name, version] of Object.entries(sample.dependencies)) {
      if ((all[name] ??= version) !== version) throw new Error(`Samples want ${name} ${all[name]} and ${version}.`);
    }
  }
  return all;
};

const install = (wanted: Record<string, string>) => {
  const stamp = join(WORKSPACE, "node_modules", ".installed.json");
  const installed = existsSync(stamp) ? readJson(readFileSync(stamp)) : {};
  if (Object.entries(wanted).every(([name, version]) => installed[name] === version)) return;
  const dependencies = { ...installed, ...wanted };
  writeIfChanged(join(WORKSPACE, "package.json"), toJson({ private: true, dependencies }));
  // A peer, such as the Vitest of allure-vitest, has to be the toolchain's and no second copy.
  const args = ["install", "--legacy-peer-deps", "--no-audit", "--no-fund", "--loglevel=error"];
  execFileSync("npm", args, { cwd: WORKSPACE, stdio: "inherit" });
  writeIfChanged(stamp, toJson(dependencies));
};

/** Builds the package, and installs it and the samples' dependencies in the workspace. */
export const build = (samples: Sample[], tools: Record<string, string> = {}) => {
  if (target === "tree" || target === "pack") buildPackage();
  install({ ...tools, ...sampleDependencies(samples), ...targetDependencies() });
  if (target !== "tree") return;
  // A copy, as runners treat a linked package as the user's own source.
  const copy = join(WORKSPACE, "node_modules", "allure-attributes");
  rmSync(copy, { recursive: true, force: true });
  for (const path of ["package.json", "dist"]) cpSync(join(ROOT, path), join(copy, path), { recursive: true });
};
