// Vitest takes no custom runner in a browser, so ours is put around the one that is there, for one file at a time.
import { usePlatform } from "../../../platform/current.js";
import { getPageRunner } from "../internals.js";
import { BROWSER_COMMAND, type PageFacts, SETUP_KEY, type WorkerSetup } from "../protocol.js";
import { attachArtifact } from "../worker/annotations.js";
import { createRunner, type Runner } from "../worker/runner.js";
import { WorkerSession } from "../worker/session.js";
import type { RunnerApi } from "../worker/vitest-api.js";
import { PageLink, type Send } from "./link.js";
import { frameOfNoTest } from "./open-frames.js";

/** What `vitest/browser` exports as `commands`: Vitest's own, and ours. */
export interface Commands {
  readFile(path: string, encoding: "base64"): Promise<string>;
  [BROWSER_COMMAND]: Send;
}

type Hooks = Record<string, ((...args: never[]) => unknown) | undefined>;

/**
 * Makes `runner` call ours, whose `super` is then the runner as it was.
 * @returns What undoes it.
 */
const putAround = (runner: Hooks, ours: Hooks, base: Hooks, names: readonly string[]): (() => void) => {
  const originals = Object.fromEntries(names.map((name) => [name, runner[name]]));
  for (const name of names) {
    base[name] = originals[name]?.bind(runner);
    runner[name] = ours[name]!.bind(ours);
  }
  return () => Object.assign(runner, originals);
};

/** Starts to report the test file that the page is about to load. */
export const joinPage = async (vitest: typeof import("vitest"), api: RunnerApi, commands: Commands): Promise<void> => {
  const setup = vitest.inject(SETUP_KEY as never) as WorkerSetup | undefined;
  const runner = setup && getPageRunner<Runner>();
  if (!runner) return;
  const file = api.getCurrentSuite().file!;
  const send: Send = (request) => commands[BROWSER_COMMAND](request);
  const { environment, ...facts } = (await send({ open: file.filepath })) as PageFacts;
  usePlatform({
    environmentValues: (name) => environment[name] ?? [],
    fetchFile: (path) => commands.readFile(path, "base64"),
  });

  const link = new PageLink(send);
  const session = new WorkerSession(setup, link);
  class PageRunner {
    config = runner!.config;
  }
  const Ours = createRunner(
    vitest,
    { ...api, BaseRunner: PageRunner as never },
    {
      openFile: () => ({ session, facts }),
      locate: (frame) => (frame ? link.observer.innermost(frame) : frameOfNoTest(session)),
      onFileEnd: () => restore(),
    },
  );
  class WithArtifacts extends Ours {
    /** The screenshot of a failure, or those that `toMatchScreenshot` compared. */
    override onTestArtifactRecord(...args: Parameters<Required<Runner>["onTestArtifactRecord"]>): unknown {
      const [, { type, attachments = [] }] = args;
      if (type !== "internal:annotation") {
        for (const each of attachments) attachArtifact(Object(each).name ?? "Screenshot", each);
      }
      return super.onTestArtifactRecord?.(...args);
    }
  }
  const ours = new WithArtifacts(runner.config);
  // Vitest has called its own by now.
  ours.onCollectStart?.(file);
  const names = [Ours, WithArtifacts].flatMap(({ prototype }) => Object.getOwnPropertyNames(prototype));
  const hooks = names.filter((name) => name !== "constructor" && name !== "onCollectStart");
  const restore = putAround(runner as never, ours as never, PageRunner.prototype as never, hooks);
};
