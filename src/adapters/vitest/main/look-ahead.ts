import { readFile } from "node:fs/promises";
import { posix } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { DevEnvironment } from "vite";
import type { TestModule, TestProject, TestSpecification, Vitest } from "vitest/node";
import { mayHaveDecorators } from "../../../../transformer/syntax/outline.js";

/** Vitest first has to start the next worker, which a transform would hold up. */
const DELAY_MILLISECONDS = 20;

const keyOf = ({ project, moduleId }: TestModule | TestSpecification): string => `${project.name}\0${moduleId}`;

/** The address by which a worker asks for a file. */
const urlOf = (root: string, file: string): string =>
  file.startsWith(`${root}/`) ? file.slice(root.length) : posix.join("/@fs/", file);

/** Whether Vitest keeps transformed files on the disk, which it does only for those without decorators. */
const hasModuleCache = ({ config }: TestProject): boolean =>
  [config, config.experimental].some((options) => Object(options).fsModuleCache);

const VITE_ENVIRONMENTS: Record<string, string> = { node: "ssr", jsdom: "client", "happy-dom": "client" };

/** The environment in which Vite will be asked for a file, where that can be told before any file has run. */
const expectedEnvironment = ({ project: { config, vite }, pool }: TestSpecification): DevEnvironment | undefined =>
  (pool === "forks" || pool === "threads") && config.experimental?.viteModuleRunner !== false
    ? vite.environments[VITE_ENVIRONMENTS[config.environment] ?? ""]
    : undefined;

/** The files in the order in which they will run. Only Vitest's own sequencer is known to be safe to ask twice. */
const predictOrder = async (vitest: Vitest, files: readonly TestSpecification[]): Promise<TestSpecification[]> => {
  const { sequence, shard } = vitest.config;
  if (sequence.sequencer.name !== "BaseSequencer") return [];
  const sequencer = new sequence.sequencer(vitest);
  return sequencer.sort(shard ? await sequencer.shard([...files]) : [...files]);
};

/**
 * Has Vite transform the next test file while its worker starts. The main process is idle then, and would otherwise
 * keep that worker waiting. A wrong guess costs time and changes nothing else.
 */
export class LookAhead {
  private readonly taken = new Set<string>();
  private upcoming: Promise<TestSpecification[]> | undefined;

  constructor(
    private readonly vitest: Vitest,
    private readonly files: readonly TestSpecification[],
  ) {}

  /** Notes that a worker has taken a file. */
  onQueued(module: TestModule): void {
    this.taken.add(keyOf(module));
  }

  /**
   * To be called when the first run starts. Its first transform is by far the slowest, as it loads the compilers.
   * @param projects Those that we report.
   */
  onStart(projects: readonly TestProject[]): void {
    const { vitest } = this;
    // A global set-up has yet to run, and may write what a transform reads. Vitest 3 transforms in another way.
    const hasSetUp = [vitest, ...vitest.projects].some(({ config }) => [config.globalSetup ?? []].flat().length > 0);
    if (hasSetUp || vitest.version.startsWith("3.")) return;
    this.transformNext((file) => (projects.includes(file.project) ? expectedEnvironment(file) : undefined));
  }

  /** To be called when a worker has finished a file. */
  onEnd({ project, viteEnvironment }: TestModule): void {
    // Vitest 3 does not tell the environment.
    if (viteEnvironment) this.transformNext((file) => (file.project === project ? viteEnvironment : undefined));
  }

  /** To be called when the run ends, perhaps early. */
  stop(): void {
    this.upcoming = Promise.resolve([]);
  }

  private transformNext(environmentOf: (file: TestSpecification) => DevEnvironment | undefined): void {
    const transform = async (): Promise<void> => {
      await sleep(DELAY_MILLISECONDS, undefined, { ref: false });
      const upcoming = await (this.upcoming ??= predictOrder(this.vitest, this.files));
      while (upcoming[0] && this.taken.has(keyOf(upcoming[0]))) upcoming.shift();
      const environment = upcoming[0] && environmentOf(upcoming[0]);
      if (!environment) return;
      const { moduleId, project } = upcoming.shift()!;
      const code = await readFile(moduleId, "utf8");
      if (/@(?:vitest|jest)-environment/.test(code) || (hasModuleCache(project) && !mayHaveDecorators(code))) return;
      await environment.transformRequest(urlOf(environment.config.root, moduleId));
    };
    // A file that cannot be transformed says so when it is its turn.
    transform().catch(() => {});
  }
}
