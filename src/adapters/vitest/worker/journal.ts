import { Buffer } from "node:buffer";
import { randomUUID } from "node:crypto";
import { closeSync, openSync } from "node:fs";
import { join } from "node:path";
import { onRealDisk, writeAll } from "../../../platform/node/disk.js";
import { encryptLine } from "../journal-lines.js";
import { JOURNAL_ENDING, type JournalAccess, RECORD, type RecordKind } from "../protocol.js";

/** A worker's side of a journal. */
export class Journal {
  /** The error of the last write, if that failed. Its records are tried again with the next. */
  failure: unknown;
  private descriptor: number | undefined;
  private waiting = "";
  private readonly key: Buffer;

  constructor(
    private readonly access: JournalAccess,
    private readonly channel: number,
  ) {
    this.key = Buffer.from(access.key, "hex");
  }

  append(kind: RecordKind, value: unknown): void {
    try {
      this.appendWithNext(kind, value);
      // A write that failed may have left half a line.
      const line = `${this.failure ? "\n" : ""}${encryptLine(this.waiting, this.key)}\n`;
      onRealDisk(() => writeAll((this.descriptor ??= this.open()), line));
      this.waiting = "";
      this.failure = undefined;
    } catch (error) {
      this.failure = error;
    }
  }

  /** Saves a write, for a record that may be lost in a crash. */
  appendWithNext(kind: RecordKind, value: unknown): void {
    this.waiting += `${kind}${this.channel} ${JSON.stringify(value)}\n`;
  }

  close(): void {
    if (this.descriptor === undefined && !this.waiting) return;
    this.append(RECORD.closed, null);
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) onRealDisk(() => closeSync(descriptor));
  }

  private open(): number {
    return openSync(join(this.access.folder, randomUUID() + JOURNAL_ENDING), "ax");
  }
}
