import { createFolderWriter } from "../../../results/folder-writer.js";
import type { WorkerSetup } from "../protocol.js";
import { describeFile } from "../result-factory.js";
import { Journal } from "./journal.js";
import type { Surroundings } from "./runner.js";
import { WorkerSession } from "./session.js";

/** Opens a test file in a worker on Node, which writes its results itself and keeps a journal. */
export const openOnNode: Surroundings["openFile"] = (path: string, setup: WorkerSetup) => {
  const journal = new Journal(setup.journal, setup.channel);
  const link = Object.assign(journal, { writer: createFolderWriter(setup.settings.resultsDir) });
  const pool = process.env.VITEST_POOL_ID;
  return { session: new WorkerSession(setup, link), facts: describeFile(path, setup, pool && `vitest-worker-${pool}`) };
};
