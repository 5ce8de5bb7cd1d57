import { Buffer } from "node:buffer";
import { createScrub, type Secrets } from "../../../values/secrets.js";
import type { OutputEvent, WorkerEvent } from "../internals.js";
import { scrubBody, scrubTexts } from "../scrub-data.js";

/**
 * An event without secrets. Playwright names an action `Fill "<the password>"`, and quotes the value again in an
 * error's call log. The event is copied, as it shares its annotations with the test.
 */
export const scrubEvent = (event: WorkerEvent, secrets: Secrets): WorkerEvent => {
  const scrub = createScrub(secrets);
  if (!scrub) return event;
  const params: Record<string, unknown> & OutputEvent = { ...event.params };
  scrubTexts(params, scrub);
  if (params.text) params.text = scrub(params.text);
  if (params.buffer)
    params.buffer = scrubBody("text/plain", Buffer.from(params.buffer, "base64"), secrets).toString("base64");
  return { method: event.method, params } as WorkerEvent;
};
