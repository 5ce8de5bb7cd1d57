import { readFile } from "node:fs/promises";
import { posix } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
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

  /** To be called when a worker has finished a file. */
  onEnd(module: TestModule): void {
    // A file that cannot be transformed says so when it is its turn.
    this.transformNext(module).catch(() => {});
  }

  /** To be called when the run ends, perhaps early. */
  stop(): void {
    this.upcoming = Promise.resolve([]);
  }

  private async transformNext({ project, viteEnvironment }: TestModule): Promise<void> {
    // Vitest 3 does not tell the environment.
    if (!viteEnvironment) return;
    await sleep(DELAY_MILLISECONDS, undefined, { ref: false });
    const upcoming = await (this.upcoming ??= predictOrder(this.vitest, this.files));
    while (upcoming[0] && this.taken.has(keyOf(upcoming[0]))) upcoming.shift();
    if (upcoming[0]?.project !== project) return;
    const { moduleId } = upcoming.shift()!;
    const code = await readFile(moduleId, "utf8");
    if (/@(?:vitest|jest)-environment/.test(code) || (hasModuleCache(project) && !mayHaveDecorators(code))) return;
    await viteEnvironment.transformRequest(urlOf(viteEnvironment.config.root, moduleId));
  }
}
