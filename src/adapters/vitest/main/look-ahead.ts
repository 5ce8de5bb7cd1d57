import { readFile } from "node:fs/promises";
import { posix } from "node:path";
import type { TestModule, TestSpecification, Vitest } from "vitest/node";
import { mayHaveDecorators } from "../../../../transformer/syntax/outline.js";

const keyOf = ({ project, moduleId }: TestModule | TestSpecification): string => `${project.name}\0${moduleId}`;

/** The address by which a worker asks for a file. */
const urlOf = (root: string, file: string): string =>
  file.startsWith(`${root}/`) ? file.slice(root.length) : posix.join("/@fs/", file);

/** The files in the order in which they will run. Only Vitest's own sequencer is known to be safe to ask twice. */
const predictOrder = async (vitest: Vitest, files: readonly TestSpecification[]): Promise<TestSpecification[]> => {
  const { sequence, shard } = vitest.config;
  if (sequence.sequencer.name !== "BaseSequencer") return [];
  const sequencer = new sequence.sequencer(vitest);
  return sequencer.sort(shard ? await sequencer.shard([...files]) : [...files]);
};

/**
 * Has Vite transform the next decorated test file while a worker runs the present one. The main process is idle then,
 * and would otherwise keep the next worker waiting. A wrong guess costs time and changes nothing else.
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

  /** To be called when a worker has loaded a file, and so needs nothing more for a while. */
  onCollected(module: TestModule): void {
    // A file that cannot be transformed says so when it is its turn.
    this.transformNext(module).catch(() => {});
  }

  private async transformNext({ project, viteEnvironment }: TestModule): Promise<void> {
    // Vitest 3 does not tell the environment.
    if (!viteEnvironment) return;
    const upcoming = await (this.upcoming ??= predictOrder(this.vitest, this.files));
    while (upcoming[0] && this.taken.has(keyOf(upcoming[0]))) upcoming.shift();
    if (upcoming[0]?.project !== project) return;
    const { moduleId } = upcoming.shift()!;
    const code = await readFile(moduleId, "utf8");
    if (!mayHaveDecorators(code) || /@(?:vitest|jest)-environment/.test(code)) return;
    await viteEnvironment.transformRequest(urlOf(viteEnvironment.config.root, moduleId));
  }
}
