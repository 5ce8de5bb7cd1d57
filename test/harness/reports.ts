// Generates reports with Allure's own tools, and reads what they show.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type ProcessOptions, startProcess } from "./process.js";
import { node24, WORKSPACE } from "./workspace.js";

/** The major version: 3 is the npm package `allure`, and 2 is `allure-commandline`. */
export type AllureVersion = 2 | 3;

/** Both packages install a command named `allure`, so each is called by its path. */
export const allureScript = (version: AllureVersion) =>
  join(WORKSPACE, "node_modules", version === 3 ? "allure/cli.js" : "allure-commandline/bin/allure");

/** Runs Allure's command line on Node 24, which some commands of Allure 3 need. */
export const runAllure = (version: AllureVersion, args: string[], cwd: string, env?: ProcessOptions["env"]) =>
  startProcess(["node", allureScript(version), ...args], cwd, {
    node: node24(),
    env: { ALLURE_NO_ANALYTICS: "1", ...env },
  }).exited;

/** A test as a report lists it, in the same form for both versions. */
export interface ReportTest {
  name: string;
  fullName: string;
  status: string;
  /** Those that the report shows. */
  parameters: Record<string, string>;
  labels: { name: string; value: string }[];
  /** The statuses of the earlier attempts, latest first. */
  retries: string[];
  /** The statuses in earlier reports, latest first. */
  history: string[];
  /** The report's own record, whose form depends on the version. */
  raw: ReturnType<typeof JSON.parse>;
}

const statusesOf = (items: { status: string }[] = []) => items.map(({ status }) => status);

const toTest = (raw: ReportTest["raw"]): ReportTest => ({
  name: raw.name,
  fullName: raw.fullName,
  status: raw.status,
  parameters: Object.fromEntries(raw.parameters.map(({ name, value }: Record<string, string>) => [name, value])),
  labels: raw.labels,
  retries: statusesOf(raw.retries ?? raw.extra?.retries),
  history: statusesOf(raw.history ?? raw.extra?.history?.items),
  raw,
});

const sortKey = ({ fullName, name, parameters, status }: ReportTest) =>
  JSON.stringify([fullName, name, parameters, status]);

/** A generated HTML report. */
export class Report {
  /** Without the attempts that count as retries. Sorted by full name, name and parameters. */
  readonly tests: ReportTest[];

  constructor(
    readonly version: AllureVersion,
    readonly folder: string,
  ) {
    const records = version === 3 ? "data/test-results" : "data/test-cases";
    this.tests = readdirSync(join(folder, records))
      .map((name) => this.json(join(records, name)))
      .filter((raw) => !(version === 3 ? raw.isRetry : raw.retry))
      .map(toTest)
      .sort((a, b) => sortKey(a).localeCompare(sortKey(b)));
  }

  /** The numbers on the report's first page, without the statuses that no test has. */
  get counts(): Record<string, number> {
    const shown =
      this.version === 3 ? this.json("widgets/statistic.json") : this.json("widgets/summary.json").statistic;
    const keys = ["total", "passed", "failed", "broken", "skipped", "unknown"].filter((key) => shown[key]);
    return Object.fromEntries(keys.map((key) => [key, shown[key]]));
  }

  /** The one test with this name. */
  test(name: string) {
    const found = this.tests.filter((test) => test.name === name);
    if (found.length === 1) return found[0]!;
    const names = this.tests.map((test) => test.name).join(", ");
    throw new Error(`${found.length} tests of the report are named "${name}". There are: ${names}.`);
  }

  /** One of the report's data files. */
  json(path: string) {
    return JSON.parse(readFileSync(join(this.folder, path), "utf8"));
  }
}

/**
 * Generates a report, in a new folder, from one results folder or several.
 * @param cwd Where Allure 3 looks for its config file. By default it finds none.
 */
export const generateReport = async (version: AllureVersion, resultsDirs: string | string[], cwd?: string) => {
  mkdirSync(join(WORKSPACE, "scratch"), { recursive: true });
  const scratch = mkdtempSync(join(WORKSPACE, "scratch", `report${version}-`));
  const folder = join(scratch, "allure-report");
  const exit = await runAllure(version, ["generate", ...[resultsDirs].flat(), "--output", folder], cwd ?? scratch);
  if (exit.exitCode !== 0) throw new Error(`Allure ${version} could not generate a report:\n${exit.output}`);
  return new Report(version, folder);
};
