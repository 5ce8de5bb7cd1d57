// A blob report takes each event as it happens, and writes them all when the run ends. By then the secrets that were
// marked late are known. It also has what no worker sends: titles, errors of the run, and the output of other processes.
import { Buffer } from "node:buffer";
import { createScrub, type Secrets } from "../../../values/secrets.js";
import { RECORD_TYPE } from "../record.js";
import { scrubBody, scrubData, scrubTexts } from "../scrub-data.js";
import type { BlobEntry, BlobEvent, BlobOutput } from "./internals.js";
import { scrubDeclaration } from "./scrub-reports.js";

/** Gives the secrets of a test or, without one, those of all tests. */
type SecretsOf = (testId?: string) => Secrets;

const scrubEntry = (entry: BlobEntry, secretsOf: SecretsOf): void => {
  const scrub = entry.testId === undefined ? undefined : createScrub(secretsOf(entry.testId));
  if (scrub) scrubDeclaration(entry, scrub);
  for (const inner of entry.entries ?? []) scrubEntry(inner, secretsOf);
};

const scrubEvent = ({ params }: BlobEvent, secretsOf: SecretsOf): void => {
  if (!params) return;
  for (const file of params.project?.suites ?? []) scrubEntry(file, secretsOf);
  const secrets = secretsOf(params.testId ?? params.test?.testId);
  const scrub = createScrub(secrets);
  if (!scrub) return;
  for (const holder of [params.config, params.project]) {
    if (holder) holder.metadata = scrubData(holder.metadata, scrub, true);
  }
  for (const holder of [params, params.step, params.result]) if (holder) scrubTexts(holder, scrub);
  for (const attachment of params.attachments ?? []) {
    const { name, contentType, base64 } = attachment;
    if (contentType === RECORD_TYPE) continue;
    attachment.name = scrub(name);
    if (base64) attachment.base64 = scrubBody(contentType, Buffer.from(base64, "base64"), secrets).toString("base64");
  }
};

/** A secret can lie across two writes, so all that one stream of an attempt got is scrubbed as one text. */
const scrubOutput = (writes: BlobOutput[], secretsOf: SecretsOf): void => {
  const scrub = createScrub(secretsOf(writes[0]!.testId));
  if (!scrub) return;
  const text = Buffer.concat(writes.map(({ data, isBase64 }) => Buffer.from(data, isBase64 ? "base64" : "utf8")));
  const scrubbed = scrub(text.toString());
  if (scrubbed === text.toString()) return;
  for (const write of writes) Object.assign(write, { data: write === writes[0] ? scrubbed : "", isBase64: false });
};

/** Scrubs the events of a blob report in place. */
export const scrubBlob = (events: readonly BlobEvent[], secretsOf: SecretsOf): void => {
  const streams = new Map<string, BlobOutput[]>();
  for (const event of events) {
    if (event.method !== "onStdIO") {
      scrubEvent(event, secretsOf);
      continue;
    }
    const write = event.params as BlobOutput;
    const stream = `${write.type} ${write.resultId}`;
    if (!streams.has(stream)) streams.set(stream, []);
    streams.get(stream)!.push(write);
  }
  for (const writes of streams.values()) scrubOutput(writes, secretsOf);
};
