import { join, relative } from "node:path";
import type { Reporter, TestModule, TestProject, TestRunEndReason, TestSpecification, Vitest } from "vitest/node";
import type { Settings } from "../../../config/options.js";
import { describeEmptySelection } from "../../../config/selection.js";
import { onceEach, type Warn } from "../../../platform/warnings.js";
import { cleanFolder, prepareFolder } from "../../../results/folder-writer.js";
import { BASE_RUNNER_KEY, type PageRequest, SETUP_KEY, type WorkerSetup } from "../protocol.js";
import { answerPage, type Page } from "./browser-projects.js";
import { builtModule } from "./built-modules.js";
import { LookAhead } from "./look-ahead.js";
import { OutsideFailures } from "./outside-failures.js";
import { findPlugin, PLUGIN_NAME } from "./plugin-api.js";
import { Run } from "./run.js";
import { findSharedFiles } from "./shared-files.js";
import { isTypeTestModule, readTypeTests, withPlace } from "./type-tests.js";

const hasFunctions = ({ listeners, links }: Settings): boolean =>
  listeners.length > 0 ||
  Object.values(links).some((each) => Object.values(each).some((one) => typeof one === "function"));

/** Vitest 5 runs benchmarks as tests, in projects of their own. */
const isBenchmark = ({ config }: TestProject): boolean => Object(config.benchmark).enabled === true;

const isSyntaxError = ({ name }: { name?: string }): boolean => name === "SyntaxError";

/** Sets up the projects of a Vitest instance, and starts and ends each run. */
export class AllureReporter implements Reporter {
  readonly isAllureAttributes = true;
  private readonly projects = new Map<TestProject, Settings>();
  private readonly openedInPage = new Set<string>();
  private run: Run | undefined;
  private outside: OutsideFailures | undefined;
  private lookAhead: LookAhead | undefined;
  private isFirstRun = true;
  private hasCheckedSelection = false;

  constructor(private readonly vitest: Vitest) {
    for (const project of vitest.projects.filter((each) => !isBenchmark(each))) {
      const plugin = findPlugin(project);
      if (!plugin) continue;
      const { config } = project;
      if (config.browser.enabled && /^(3|4\.0)\./.test(vitest.version)) {
        const which = project.name ? `The project "${project.name}"` : "This project";
        this.warn(`${which} runs in browser mode, and gets Allure results only on Vitest 4.1 or later.`);
        continue;
      }
      this.projects.set(project, plugin.getSettings(vitest.config.root, this.warn));
      if (config.browser.enabled) config.setupFiles = [builtModule("esm/vitest-browser.js"), ...config.setupFiles];
      else {
        project.provide(BASE_RUNNER_KEY as never, (config.runner ?? null) as never);
        config.runner = builtModule("worker/runner.js");
      }
    }
  }

  private readonly warn: Warn = onceEach((message) => this.vitest.logger.warn(`allure-attributes: ${message}`));

  async onTestRunStart(files?: readonly TestSpecification[]): Promise<void> {
    if (this.vitest.config.mergeReports) return this.explainMerge();
    if (files) this.lookAhead = new LookAhead(this.vitest, files);
    if (this.run || this.projects.size === 0) return;
    const channels = [...this.projects.values()];
    for (const { resultsDir, clean } of channels) {
      prepareFolder(resultsDir);
      if (clean && this.isFirstRun) cleanFolder(resultsDir);
    }
    if (this.isFirstRun) this.lookAhead?.onStart([...this.projects.keys()]);
    this.isFirstRun = false;
    const { journals } = (this.run = new Run(channels, this.warn));
    (this.outside ??= new OutsideFailures(this.vitest)).onRunStart(this.run);
    const sharedFiles = await findSharedFiles(this.vitest, [...this.projects.keys()]);
    [...this.projects].forEach(([project, settings], channel) => {
      const relays = hasFunctions(settings) || project.config.browser.enabled;
      const setup: WorkerSetup = {
        settings: relays ? { ...settings, listeners: [], links: {} } : settings,
        relays,
        journal: journals.access,
        codeCache: files?.length === 1 ? undefined : join(journals.access.folder, "code-cache"),
        channel,
        cwd: process.cwd(),
        sharedFiles: sharedFiles.get(project) ?? [],
      };
      project.provide(SETUP_KEY as never, setup as never);
    });
  }

  /** Answers a page in browser mode. */
  answer(page: Page, request: PageRequest): unknown {
    const setup = page.project.getProvidedContext()[SETUP_KEY as never] as WorkerSetup | undefined;
    if ("open" in request) this.openedInPage.add(`${page.project.name}\0${request.open}`);
    return setup && this.run && answerPage(page, request, setup, this.run);
  }

  onTestModuleQueued(module: TestModule): void {
    this.lookAhead?.onQueued(module);
  }

  onTestModuleEnd(module: TestModule): void {
    if (this.projects.has(module.project) && !module.project.config.browser.enabled) this.lookAhead?.onEnd(module);
  }

  onTestRunEnd(modules: readonly TestModule[], unhandledErrors: readonly unknown[], reason: TestRunEndReason): void {
    const { run } = this;
    this.run = undefined;
    this.lookAhead?.stop();
    for (const project of this.projects.keys()) project.provide(SETUP_KEY as never, undefined as never);
    if (!run) return;
    const reported = modules.filter(({ project }) => this.projects.has(project));
    const errors = this.outside!.onRunEnd(
      unhandledErrors,
      reported.some((module) => !module.ok()),
      modules.filter(({ project }) => !this.projects.has(project)),
    );
    run.end(errors.map(withPlace), reason === "interrupted");
    for (const module of reported) {
      if (isTypeTestModule(module)) this.writeTypeTests(run, module);
      else if (this.hasFailedBeforeOurSetUp(module)) run.writeErrors(module.errors(), `${module.relativeModuleId}: `);
      else if (module.errors().some(isSyntaxError)) this.checkCompiled(module);
    }
    if (reported.length > 0 && reason !== "interrupted") this.checkSelection(run);
    if (run.writeFailure) this.fail(run.writeFailure);
  }

  private fail(message: string): void {
    this.vitest.logger.error(`allure-attributes: ${message}`);
    process.exitCode = 1;
  }

  /** A shard, and a later run in watch mode, have only some of the files. */
  private checkSelection(run: Run): void {
    const [{ selection, testPlan }] = [...this.projects.values()] as [Settings];
    const isPart = this.hasCheckedSelection || this.vitest.config.shard;
    this.hasCheckedSelection = true;
    if (!selection || isPart || run.hasSelected) return;
    const message = describeEmptySelection(selection, testPlan !== undefined);
    this.outside!.explain(message);
    this.fail(message);
  }

  /** Merging blob reports replays runs whose results were written when they happened. */
  private explainMerge(): void {
    const folders = new Set([...this.projects.values()].map(({ resultsDir }) => relative(process.cwd(), resultsDir)));
    if (folders.size === 0) return;
    const where = [...folders].join(" and ");
    this.warn(
      `Merging reports writes no Allure results. Each shard wrote its own to ${where}: give all of them to Allure.`,
    );
  }

  private hasFailedBeforeOurSetUp({ project, moduleId }: TestModule): boolean {
    return project.config.browser.enabled && !this.openedInPage.delete(`${project.name}\0${moduleId}`);
  }

  private writeTypeTests(run: Run, module: TestModule): void {
    const { results, path, errors } = readTypeTests(module, this.projects.get(module.project)!, run.createScrub());
    run.hasSelected ||= results.length > 0;
    for (const result of results) run.publish([...this.projects.keys()].indexOf(module.project), result);
    run.writeErrors(errors, `${path}: `);
  }

  /** The root's plugin reports such a project, and cannot compile for it. */
  private checkCompiled({ project }: TestModule): void {
    if (project.vite.config.plugins.some(({ name }) => name === PLUGIN_NAME)) return;
    this.warn(
      `The project "${project.name}" has a config file of its own, so the root's plugin cannot compile its decorators. ` +
        "Add allureAttributes() to the plugins in that file.",
    );
  }
}
