import type { Writer } from "allure-js-commons/sdk/reporter";
import { platform } from "../../../platform/current.js";
import type { HeldText } from "../../../runtime/scope.js";
import type { Secrets } from "../../../values/secrets.js";
import { type PageRecord, type PageRequest, RECORD, type RecordKind } from "../protocol.js";
import type { Link } from "../worker/session.js";
import { OpenFrames } from "./open-frames.js";

/** Sends a request to the main process. */
export type Send = (request: PageRequest) => Promise<unknown>;

const notFromPage = (): never => {
  throw new Error("Only the main process writes this.");
};

/** A page's way to the main process. It has no disk, so all that it finishes is sent there to be written. */
export class PageLink implements Link {
  readonly observer = new OpenFrames();
  failure: unknown;
  private readonly waiting: string[] = [];
  private sent: Promise<unknown> = Promise.resolve();

  readonly writer: Writer = {
    writeAttachment: (source, bytes) => this.sendFile({ source, base64: platform.decode(bytes, "base64") }),
    writeGroup: (container) => this.sendFile({ container }),
    writeGlobals: (name, globals) => this.sendFile({ name, globals }),
    writeMetricResults: (name, metrics) => this.sendFile({ name, metrics }),
    writeResult: notFromPage,
    writeAttachmentFromPath: notFromPage,
    writeEnvironmentInfo: notFromPage,
    writeCategoriesDefinitions: notFromPage,
  };

  constructor(private readonly send: Send) {}

  /** Bytes are scrubbed in the main process, which gets the secrets with them. */
  readonly writeHeld = ({ source, content }: HeldText, secrets: Secrets): void =>
    this.sendFile({ source, base64: platform.decode(content as Uint8Array, "base64"), secrets: secrets.toList() });

  /** Records of one tick go together, and batches one after the other. */
  append(kind: RecordKind, value: unknown): void {
    if (this.waiting.push(kind + JSON.stringify(value)) > 1) return;
    this.sent = this.sent
      .then(() => this.send({ records: this.waiting.splice(0) }))
      .catch((error: unknown) => (this.failure ??= error));
  }

  appendWithNext(kind: RecordKind, value: unknown): void {
    this.append(kind, value);
  }

  close(): Promise<unknown> {
    return this.sent;
  }

  private sendFile(file: PageRecord): void {
    this.append(RECORD.file, file);
  }
}
