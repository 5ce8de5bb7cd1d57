import { Buffer } from "node:buffer";
import { createScrub, type Secrets } from "../../../values/secrets.js";
import { type OutputEvent, TEXT_MEMBERS, type WorkerEvent } from "../internals.js";
import { scrubBody, scrubData } from "../scrub-data.js";

/**
 * An event without secrets. Playwright names an action `Fill "<the password>"`, and quotes the value again in an
 * error's call log. The event is copied, as it shares its annotations with the test.
 */
export const scrubEvent = (event: WorkerEvent, secrets: Secrets): WorkerEvent => {
  const scrub = createScrub(secrets);
  if (!scrub) return event;
  const params: Record<string, unknown> & OutputEvent = { ...event.params };
  for (const key of TEXT_MEMBERS) if (params[key]) params[key] = scrubData(params[key], scrub, key === "params");
  if (params.text) params.text = scrub(params.text);
  if (params.buffer)
    params.buffer = scrubBody("text/plain", Buffer.from(params.buffer, "base64"), secrets).toString("base64");
  return { method: event.method, params } as WorkerEvent;
};
