import process from "node:process";
import type {
  FullConfig,
  FullResult,
  Reporter,
  Suite,
  TestCase,
  TestError,
  TestResult,
} from "@playwright/test/reporter";
import type { Settings } from "../../../config/options.js";
import { shared } from "../../../platform/shared.js";
import { warn } from "../../../platform/warnings.js";
import { findPlaywright } from "../internals.js";
import { applySettings, configured, findRoot, isAllurePlaywright, setRunSetup } from "../run-setup.js";
import type { ReporterArguments } from "./internals.js";
import { ResultWriter } from "./result-writer.js";
import { RunSecrets } from "./run-secrets.js";
import { scrubConfig, scrubDeclared, scrubError, scrubReported } from "./scrub-reports.js";
import { selectBesideAdapter } from "./selection.js";

type Preprocess = Parameters<NonNullable<Reporter["preprocess"]>>[0];

/** The configs of the runs that have our reporter. It can be added twice: by the config, and by a variable. */
const claimed = shared("playwright runs", () => new WeakSet<FullConfig>());

/** The options that only our own results follow. */
const WRITING_OPTIONS =
  /^(?!secrets$|keepMaskedValues$|defaultBddHierarchy$|links$|failExceptions$|lowerDecorators$|stepNames$)/;

const warnOfAdapter = (reporters: readonly string[]): void => {
  const idle = Object.keys(configured.options ?? {}).filter((name) => WRITING_OPTIONS.test(name));
  if (idle.length > 0) {
    warn(
      `allure-playwright writes the results, so these options of withAllure have no effect: ${idle.join(", ")}. ` +
        "Give them to allure-playwright, or take it out of the reporters.",
    );
  }
  if (!reporters.some((name) => isAllurePlaywright(name) || name === "blob"))
    warn("No Allure results are written, as --reporter leaves out the config's allure-playwright. Add it there.");
};

/** Writes the results, unless allure-playwright does, and scrubs what the other reporters are about to write. */
export class AllureReporter {
  private secrets: RunSecrets | undefined;
  private writer: ResultWriter | undefined;
  private suite: Suite | undefined;
  private config: FullConfig | undefined;
  private settings: Settings | undefined;
  /** The result of a run that had passed when we ended. Playwright changes it for a reporter that says otherwise. */
  private passedRun: FullResult | undefined;
  private setupFailure: unknown;

  constructor(private readonly args: ReporterArguments = {}) {}

  /** This form of a reporter gets the config before the test files are loaded, which need to know who writes. */
  version(): "v2" {
    return "v2";
  }

  printsToStdio(): boolean {
    return false;
  }

  onConfigure(config: FullConfig): void {
    // Without `withAllure` this is a run that one of ours has started, and that has inherited the variable.
    if (!configured.options || claimed.has(config)) return;
    claimed.add(config);
    this.config = config;
    try {
      this.start(config);
    } catch (error) {
      this.setupFailure = error;
      if (this.args._mode === "merge") throw error;
    }
  }

  private start(config: FullConfig): void {
    const { configDir = process.cwd(), _mode: mode } = this.args;
    const named = process.argv.flatMap((each, at, all) =>
      /^--(add-)?reporter/.test(each) ? [each, all[at + 1] ?? ""] : [],
    );
    const reporters = [
      ...(config.reporter ?? []).map(([name]) => name),
      ...named.flatMap((each) => each.split(/[=,]/)),
    ];
    const writes = !configured.hasAllurePlaywright && !reporters.some(isAllurePlaywright);
    const root = findRoot(configDir);
    setRunSetup({ root, writes });
    const settings = (this.settings = applySettings(root, warn));
    this.secrets = new RunSecrets(settings, findPlaywright()!, reporters.includes("blob"));
    const onlyLists = mode === "list" || process.argv.includes("--list");
    if (writes) this.writer = new ResultWriter(config, settings, this.secrets, onlyLists);
    else if (!onlyLists && mode !== "merge") warnOfAdapter(reporters);
  }

  /** Only an error that is thrown here stops the run. */
  preprocess({ suite, testRun }: Preprocess): void {
    if (this.setupFailure) throw this.setupFailure;
    const exclude = (test: TestCase): void => testRun.exclude(test);
    if (this.writer) this.writer.select(suite, exclude);
    else if (this.settings) selectBesideAdapter(suite, this.config!, this.settings, exclude);
    if (this.secrets) scrubDeclared(suite, this.secrets.ofRun);
  }

  onBegin(suite: Suite): void {
    this.suite = suite;
    this.writer?.begin(suite);
    const { config, secrets } = this;
    // By now a global set-up has added what it had to add.
    if (config && secrets) scrubConfig(config, () => secrets.all);
  }

  /** `merge-reports` says so before each blob. */
  onReportConfigure(): void {
    this.writer?.nextBlob();
  }

  onTestEnd(test: TestCase, result: TestResult): void {
    if (!this.secrets) return;
    const secrets = this.secrets.take(test, result, this.config!);
    this.writer?.onAttemptEnd(test, result, secrets);
    scrubReported(test, result, secrets);
  }

  onError(error: TestError): void {
    if (!this.secrets) return;
    scrubError(error, this.secrets.all);
    this.writer?.addError(error);
  }

  onEnd(result: FullResult): { status: "failed" } | undefined {
    const problem = this.writer?.end(this.suite, result);
    if (result.status === "passed") this.passedRun = result;
    if (!problem) return undefined;
    warn(problem);
    return result.status === "passed" ? { status: "failed" } : undefined;
  }

  onExit(): void {
    const status = this.passedRun?.status;
    this.writer?.exit(status === "passed" ? undefined : status);
    this.secrets?.stop();
  }
}
