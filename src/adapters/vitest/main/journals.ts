import { createDecipheriv, type Decipher, randomBytes } from "node:crypto";
import { closeSync, mkdtempSync, openSync, readdirSync, readSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { StringDecoder } from "node:string_decoder";
import { JOURNAL_CIPHER, type JournalAccess, RECORD, type RecordKind } from "../protocol.js";

/** Takes a record, with its value still as JSON. */
export type OnRecord = (kind: RecordKind, channel: number, json: string) => void;

/** A journal is named by its cipher's initial vector. The folder also holds the run's code cache. */
const JOURNAL_NAME = /^[\da-f]{32}$/;

interface OpenJournal {
  descriptor: number;
  decipher: Decipher;
  decoder: StringDecoder;
  unfinishedLine: string;
}

/** The main process's side of the journals of one run. */
export class Journals {
  readonly access: JournalAccess = {
    folder: mkdtempSync(join(tmpdir(), "allure-attributes-")),
    key: randomBytes(32).toString("hex"),
  };
  private readonly open = new Map<string, OpenJournal>();
  private readonly buffer = Buffer.allocUnsafe(64 * 1024);

  constructor(private readonly onRecord: OnRecord) {}

  /** Reads what the workers have written since the last call. */
  poll(): void {
    for (const name of readdirSync(this.access.folder)) if (JOURNAL_NAME.test(name)) this.read(name);
  }

  remove(): void {
    for (const { descriptor } of this.open.values()) closeSync(descriptor);
    this.open.clear();
    rmSync(this.access.folder, { recursive: true, force: true });
  }

  private read(name: string): void {
    const { folder, key } = this.access;
    const journal = this.open.get(name) ?? {
      descriptor: openSync(join(folder, name), "r"),
      decipher: createDecipheriv(JOURNAL_CIPHER, Buffer.from(key, "hex"), Buffer.from(name, "hex")),
      decoder: new StringDecoder(),
      unfinishedLine: "",
    };
    this.open.set(name, journal);
    for (let length; (length = readSync(journal.descriptor, this.buffer)) > 0;) {
      const lines = journal.decoder.write(journal.decipher.update(this.buffer.subarray(0, length))).split("\n");
      lines[0] = journal.unfinishedLine + lines[0];
      journal.unfinishedLine = lines.pop()!;
      for (const line of lines) {
        if (line[0] === RECORD.closed) return this.discard(name, journal);
        const space = line.indexOf(" ");
        this.onRecord(line[0] as RecordKind, Number(line.slice(1, space)), line.slice(space + 1));
      }
    }
  }

  private discard(name: string, { descriptor }: OpenJournal): void {
    closeSync(descriptor);
    this.open.delete(name);
    rmSync(join(this.access.folder, name), { force: true });
  }
}
