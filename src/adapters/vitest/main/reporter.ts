import { join } from "node:path";
import type { Reporter, TestModule, TestProject, TestRunEndReason, TestSpecification, Vitest } from "vitest/node";
import type { Settings } from "../../../config/options.js";
import { onceEach, type Warn } from "../../../platform/warnings.js";
import { cleanFolder, prepareFolder } from "../../../results/folder-writer.js";
import { BASE_RUNNER_KEY, SETUP_KEY, type WorkerSetup } from "../protocol.js";
import { builtModule } from "./built-modules.js";
import { LookAhead } from "./look-ahead.js";
import { findPlugin } from "./plugin-api.js";
import { Run } from "./run.js";

const hasFunctions = ({ listeners, links }: Settings): boolean =>
  listeners.length > 0 ||
  Object.values(links).some((each) => Object.values(each).some((one) => typeof one === "function"));

/** For each project, the test files that an earlier one has too. */
const findSharedFiles = async (projects: readonly TestProject[]): Promise<string[][]> => {
  if (projects.length < 2) return [];
  const globbed = await Promise.all(projects.map((project) => project.globTestFiles()));
  const seen = new Set<string>();
  return globbed.map(({ testFiles }) => testFiles.filter((file) => seen.has(file) || !seen.add(file)));
};

/** Sets up the projects of a Vitest instance, and starts and ends each run. */
export class AllureReporter implements Reporter {
  readonly isAllureAttributes = true;
  private readonly projects = new Map<TestProject, Settings>();
  private run: Run | undefined;
  private lookAhead: LookAhead | undefined;
  private isFirstRun = true;

  constructor(private readonly vitest: Vitest) {
    for (const project of vitest.projects) {
      const plugin = findPlugin(project);
      if (plugin && project.config.browser.enabled) {
        const which = project.name ? `The project "${project.name}"` : "This project";
        this.warn(`${which} runs in Vitest's browser mode, which is not supported. Its tests get no Allure results.`);
      } else if (plugin) {
        this.projects.set(project, plugin.getSettings(vitest.config.root, this.warn));
        project.provide(BASE_RUNNER_KEY as never, (project.config.runner ?? null) as never);
        project.config.runner = builtModule("worker/runner.js");
      }
    }
  }

  private readonly warn: Warn = onceEach((message) => this.vitest.logger.warn(`allure-attributes: ${message}`));

  async onTestRunStart(files?: readonly TestSpecification[]): Promise<void> {
    if (files && !this.vitest.config.mergeReports) this.lookAhead = new LookAhead(this.vitest, files);
    // Merging blob reports replays a run whose results were written when it happened.
    if (this.run || this.vitest.config.mergeReports || this.projects.size === 0) return;
    const channels = [...this.projects.values()];
    for (const { resultsDir, clean } of channels) {
      prepareFolder(resultsDir);
      if (clean && this.isFirstRun) cleanFolder(resultsDir);
    }
    if (this.isFirstRun) this.lookAhead?.onStart([...this.projects.keys()]);
    this.isFirstRun = false;
    const { journals } = (this.run = new Run(channels, this.warn));
    const sharedFiles = await findSharedFiles([...this.projects.keys()]);
    [...this.projects].forEach(([project, settings], channel) => {
      const relays = hasFunctions(settings);
      const setup: WorkerSetup = {
        settings: relays ? { ...settings, listeners: [], links: {} } : settings,
        relays,
        journal: journals.access,
        codeCache: files?.length === 1 ? undefined : join(journals.access.folder, "code-cache"),
        channel,
        cwd: process.cwd(),
        sharedFiles: sharedFiles[channel] ?? [],
      };
      project.provide(SETUP_KEY as never, setup as never);
    });
  }

  onTestModuleQueued(module: TestModule): void {
    this.lookAhead?.onQueued(module);
  }

  onTestModuleEnd(module: TestModule): void {
    if (this.projects.has(module.project)) this.lookAhead?.onEnd(module);
  }

  onTestRunEnd(_modules: unknown, unhandledErrors: readonly unknown[], reason: TestRunEndReason): void {
    const { run } = this;
    this.run = undefined;
    this.lookAhead?.stop();
    for (const project of this.projects.keys()) project.provide(SETUP_KEY as never, undefined as never);
    run?.end(unhandledErrors, reason === "interrupted");
    if (!run?.writeFailure) return;
    this.vitest.logger.error(`allure-attributes: ${run.writeFailure}`);
    process.exitCode = 1;
  }
}
