import { readFileSync, writeFileSync } from "node:fs";
import { createScrub, type Scrub, type Secrets } from "../../../values/secrets.js";
import { scrubTexts } from "../../../results/scrub-texts.js";
import type { InternalTestInfo } from "../internals.js";

const ERROR_TEXTS = ["message", "stack", "value", "errorContext"];

/**
 * Keeps secrets out of what Playwright itself tells its reporters: it names an action `Fill "<the password>"`, and
 * quotes the value again in an error's call log and in the page snapshot of a failed test.
 */
export const scrubEvents = (info: InternalTestInfo, secrets: Secrets): void => {
  const callbacks = info._callbacks ?? {};
  const before = (
    event: keyof typeof callbacks,
    act: (payload: Record<string, unknown>, scrub: Scrub) => void,
  ): void => {
    const send = callbacks[event];
    callbacks[event] = (payload) => {
      const scrub = createScrub(secrets);
      if (scrub) act(payload, scrub);
      send?.(payload);
    };
  };
  before("onStepBegin", (payload, scrub) => {
    scrubTexts(payload, ["title", "subtitle"], scrub);
    scrubTexts(payload.params, Object.keys(payload.params ?? {}), scrub);
  });
  // The step of the after hooks ends later than anything that can fail the test.
  before("onStepEnd", (payload, scrub) => scrubTexts([payload.error, info.errors], ERROR_TEXTS, scrub));
  before("onAttach", ({ name, path }, scrub) => {
    if (name === "error-context" && typeof path === "string") writeFileSync(path, scrub(readFileSync(path, "utf8")));
  });
};
