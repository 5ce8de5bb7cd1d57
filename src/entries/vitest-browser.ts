// The set-up file that the Vitest plugin adds, by its path, to a project that runs in a browser.
import * as vitest from "vitest";
import * as browser from "vitest/browser";
import { type Commands, joinPage } from "../adapters/vitest/browser/join-page.js";
import { loadRunnerApi } from "../adapters/vitest/worker/vitest-api.js";

await joinPage(vitest, await loadRunnerApi(), (browser as unknown as { commands: Commands }).commands);
