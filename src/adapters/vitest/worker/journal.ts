import { type Cipher, createCipheriv, randomBytes } from "node:crypto";
import { closeSync, openSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type JournalAccess, JOURNAL_CIPHER, RECORD, type RecordKind } from "../protocol.js";

/** A worker's side of a journal. */
export class Journal {
  private file: { descriptor: number; cipher: Cipher } | undefined;
  /** The first error, if a line could not be written. */
  failure: unknown;
  private waiting = "";

  constructor(
    private readonly access: JournalAccess,
    private readonly channel: number,
  ) {}

  append(kind: RecordKind, value: unknown): void {
    try {
      this.appendWithNext(kind, value);
      const { descriptor, cipher } = (this.file ??= this.open());
      writeFileSync(descriptor, cipher.update(this.waiting));
    } catch (error) {
      this.failure ??= error;
    }
    this.waiting = "";
  }

  /** Saves a write, for a line that may be lost in a crash. */
  appendWithNext(kind: RecordKind, value: unknown): void {
    this.waiting += `${kind}${this.channel} ${JSON.stringify(value)}\n`;
  }

  close(): void {
    if (!this.file) return;
    this.append(RECORD.closed, null);
    closeSync(this.file.descriptor);
    this.file = undefined;
  }

  /** The file's name is the cipher's initial vector. */
  private open(): NonNullable<Journal["file"]> {
    const vector = randomBytes(16);
    const descriptor = openSync(join(this.access.folder, vector.toString("hex")), "ax");
    return { descriptor, cipher: createCipheriv(JOURNAL_CIPHER, Buffer.from(this.access.key, "hex"), vector) };
  }
}
