import { randomBytes } from "node:crypto";
import { closeSync, mkdtempSync, openSync, readdirSync, readSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { decryptLine } from "../journal-lines.js";
import { JOURNAL_ENDING, type JournalAccess, RECORD, type RecordKind } from "../protocol.js";

/** Takes a record, with its value still as JSON. */
export type OnRecord = (kind: RecordKind, channel: number, json: string) => void;

interface OpenJournal {
  descriptor: number;
  unfinishedLine: string;
  isDamaged: boolean;
}

/** On Windows a dying worker or a scanner can still hold a file. What stays is encrypted, and results are yet to be written. */
const tryToRemove = (path: string): void => {
  try {
    rmSync(path, { recursive: true, force: true });
  } catch {
    // The system clears its temporary folder.
  }
};

/** The main process's side of the journals of one run. */
export class Journals {
  readonly access: JournalAccess = {
    folder: mkdtempSync(join(tmpdir(), "allure-attributes-")),
    key: randomBytes(32).toString("hex"),
  };
  private readonly open = new Map<string, OpenJournal>();
  /** One that could not be removed must not be read again. */
  private readonly finished = new Set<string>();
  private readonly buffer = Buffer.allocUnsafe(64 * 1024);

  constructor(private readonly onRecord: OnRecord) {}

  /** Whether a line could not be read, and its worker has not written a later one, which would have its records. */
  get hasLostRecords(): boolean {
    return [...this.open.values()].some(({ isDamaged, unfinishedLine }) => isDamaged || unfinishedLine !== "");
  }

  /** Reads what the workers have written since the last call. */
  poll(): void {
    for (const name of readdirSync(this.access.folder)) {
      if (name.endsWith(JOURNAL_ENDING) && !this.finished.has(name)) this.read(name);
    }
  }

  remove(): void {
    for (const { descriptor } of this.open.values()) closeSync(descriptor);
    this.open.clear();
    tryToRemove(this.access.folder);
  }

  private read(name: string): void {
    const { folder, key } = this.access;
    const journal = this.open.get(name) ?? {
      descriptor: openSync(join(folder, name), "r"),
      unfinishedLine: "",
      isDamaged: false,
    };
    this.open.set(name, journal);
    for (let length; (length = readSync(journal.descriptor, this.buffer)) > 0;) {
      const lines = this.buffer.toString("latin1", 0, length).split("\n");
      lines[0] = journal.unfinishedLine + lines[0];
      journal.unfinishedLine = lines.pop()!;
      for (const line of lines) {
        const records = decryptLine(line, Buffer.from(key, "hex"));
        journal.isDamaged = records === undefined;
        for (const record of records?.split("\n").slice(0, -1) ?? []) {
          if (record[0] === RECORD.closed) return this.discard(name, journal);
          const space = record.indexOf(" ");
          this.onRecord(record[0] as RecordKind, Number(record.slice(1, space)), record.slice(space + 1));
        }
      }
    }
  }

  private discard(name: string, { descriptor }: OpenJournal): void {
    closeSync(descriptor);
    this.open.delete(name);
    this.finished.add(name);
    tryToRemove(join(this.access.folder, name));
  }
}
