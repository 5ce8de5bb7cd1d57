// The module that the plugin sets as Vitest's `runner`.
import * as vitest from "vitest";
import { SETUP_KEY, type WorkerSetup } from "../../adapters/vitest/protocol.js";
import { loadCore, saveCodeCache } from "./load-core.js";
import { loadRunnerApi } from "../../adapters/vitest/worker/vitest-api.js";

const setup = vitest.inject(SETUP_KEY as never) as WorkerSetup | undefined;

const { createRunner, openOnNode } = loadCore(setup?.codeCache);

export default createRunner(vitest, await loadRunnerApi(), { openFile: openOnNode, onFileEnd: saveCodeCache });
