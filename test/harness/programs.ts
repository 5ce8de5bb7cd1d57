// The programs other than Node that some tests need, and what becomes of those tests on a machine without them.
import { spawnSync } from "node:child_process";
import { delimiter, join } from "node:path";
import type { Reporter } from "vitest/node";

declare module "vitest" {
  interface TaskMeta {
    /** The programs that a skipped test lacks, each with its remedy. */
    lacks?: string;
  }
}

interface Program {
  /** Its names on PATH. */
  commands: string[];
  /** Says where it is, in place of PATH. */
  variable: string;
  /** Its path below the folder in that variable, if the variable holds a folder. */
  within?: string;
  /** An argument with which it only prints and exits. */
  probe: string;
  debianPackage: string;
}

const PROGRAMS = {
  java: {
    commands: ["java"],
    variable: "JAVA_HOME",
    within: "bin/java",
    probe: "-version",
    debianPackage: "default-jre-headless",
  },
  chromium: {
    commands: ["chromium", "chromium-browser"],
    variable: "CHROMIUM_PATH",
    probe: "--version",
    debianPackage: "chromium",
  },
  chromedriver: {
    commands: ["chromedriver"],
    variable: "CHROMEDRIVER_PATH",
    probe: "--version",
    debianPackage: "chromium-driver",
  },
  ffmpeg: { commands: ["ffmpeg"], variable: "FFMPEG_PATH", probe: "-version", debianPackage: "ffmpeg" },
} satisfies Record<string, Program>;

type ProgramName = keyof typeof PROGRAMS;

const search = ({ commands, variable, within = "", probe }: Program): string => {
  const given = process.env[variable];
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const candidates = given
    ? [join(given, within)]
    : commands.flatMap((command) => folders.map((folder) => join(folder, command)));
  // To exist is not enough: macOS has a `java`, and Ubuntu a `chromium-browser`, that only say how to install one.
  return candidates.find((path) => spawnSync(path, [probe], { stdio: "ignore" }).status === 0) ?? "";
};

const found = new Map<ProgramName, string>();

/** Where a program is, or an empty string if this machine has none that runs. */
export const pathOf = (name: ProgramName): string => {
  if (!found.has(name)) found.set(name, search(PROGRAMS[name]));
  return found.get(name)!;
};

const describeLack = (name: ProgramName): string => {
  const { variable, debianPackage } = PROGRAMS[name];
  const given = process.env[variable];
  if (given) return `${variable} is ${given}, where no ${name} runs. Correct it, or unset it.`;
  return `There is no ${name}. Put it on PATH (on Debian: apt-get install ${debianPackage}), or set ${variable}.`;
};

const isCi = () => !["", "0", "false"].includes(process.env.CI ?? "");

/**
 * The options of a `test` or a `describe` that needs these programs. Without one of them it is skipped, hooks and all,
 * and the run ends by naming it with the remedy. With `CI` set, this throws instead.
 */
export const needs = (...names: ProgramName[]) => {
  const lacks = names
    .filter((name) => !pathOf(name))
    .map(describeLack)
    .join(" ");
  if (!lacks) return {};
  if (isCi()) throw new Error(`${lacks} As CI is set, the tests that need it are not skipped.`);
  return { skip: true, meta: { lacks } };
};

/** Lists the tests that `needs` skipped, which Vitest's own reporter only counts. */
export const skippedTestsReporter: Reporter = {
  onTestRunEnd(modules) {
    const namesByLack = new Map<string, string[]>();
    for (const module of modules) {
      for (const test of module.children.allTests("skipped")) {
        const { lacks } = test.meta();
        if (!lacks) continue;
        namesByLack.set(lacks, [...(namesByLack.get(lacks) ?? []), `${module.relativeModuleId} > ${test.fullName}`]);
      }
    }
    for (const [lacks, names] of namesByLack) console.log(`${lacks} Skipped:\n  ${names.join("\n  ")}\n`);
  },
};
