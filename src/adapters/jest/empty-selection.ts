// A run of Jest in which ALLURE_SELECT matches no test.
import { runInThisContext } from "node:vm";
import { isMainThread } from "node:worker_threads";
import { describeEmptySelection } from "../../config/selection.js";
import { getGuestSettings } from "../guest/settings.js";
import { findAllureEnvironment } from "./internals.js";

const RUN = Symbol.for("allure-attributes:jest selection");

/** The realm outside the sandbox of a test file, which has a `process` of its own. */
interface OuterRealm {
  process: NodeJS.Process;
  [RUN]?: { hasMatch: boolean };
}

/** A worker and a shard have only some of the files, and no code of ours runs in the process that leads the workers. */
const seesEveryFile = ({ send, argv }: NodeJS.Process): boolean =>
  !send && isMainThread && !argv.some((argument) => argument.startsWith("--shard"));

/** To be told of each file. When a run in band ends and no file had a selected test, it fails. */
export const failRunIfNoneMatches = (hasMatch: boolean): void => {
  const realm: OuterRealm = runInThisContext("globalThis");
  const { selection } = getGuestSettings();
  if (!selection || !seesEveryFile(realm.process)) return;
  if (!realm[RUN]) {
    const run = (realm[RUN] = { hasMatch: false });
    const message = describeEmptySelection(selection, false);
    const runtime = findAllureEnvironment()?.runtime;
    realm.process.once("exit", () => {
      if (run.hasMatch) return;
      realm.process.stderr.write(`allure-attributes: ${message}\n`);
      realm.process.exitCode = 1;
      runtime?.applyGlobalRuntimeMessages?.([{ type: "global_error", data: { message } }]);
    });
  }
  realm[RUN].hasMatch ||= hasMatch;
};
