import { statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { onRealDisk, withFile, writeWhole } from "../../platform/node/disk.js";
import { warn } from "../../platform/warnings.js";
import { getAnyRuntime, type Host } from "../guest/detect.js";
import { MessageHost } from "../guest/message-host.js";
import { addDescribers } from "./describers.js";
import { isChainable, isWebdriverioRuntime } from "./internals.js";
import { setup } from "./state.js";

/** After this long, a launcher with the same process id is taken for another one. */
const LONGEST_RUN = 3_600_000;

/** Each spec has a process of its own. They agree on who speaks by an empty file that is named after their launcher. */
const isFirstToSpeak = (): boolean => {
  const path = join(tmpdir(), `allure-attributes-webdriverio-${process.ppid}`);
  try {
    const age = Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
    if (age > LONGEST_RUN) writeWhole(path, "");
    else withFile(path, "wx", () => {});
    return true;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "EEXIST";
  }
};

/** @wdio/allure-reporter: the one that `withAllure` has made, or else any, as an adapter that takes messages. */
export const findWebdriverioHost = (): Host | undefined => {
  const runtime = getAnyRuntime();
  if (!isWebdriverioRuntime(runtime)) return undefined;
  addDescribers();
  if (setup.host) return setup.host;
  if (onRealDisk(isFirstToSpeak)) {
    warn(
      "Secrets are not scrubbed from WebdriverIO's commands, their Request and Response attachments, console logs and " +
        "errors, and tags on interfaces are not read. Wrap the config: export const config = withAllure({ ... }), " +
        'with withAllure from "allure-attributes/webdriverio-config".',
    );
  }
  return new MessageHost(runtime, { isUnderWay: isChainable });
};
