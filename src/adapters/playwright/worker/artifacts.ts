// The files and bodies that a test attaches, and its traces. Reporters copy them, so they are scrubbed before any does.
import { Buffer } from "node:buffer";
import { closeSync, copyFileSync, existsSync, mkdirSync, openSync, readdirSync, rmSync } from "node:fs";
import { basename, extname, isAbsolute, join, relative, resolve } from "node:path";
import { platform } from "../../../platform/current.js";
import { onRealDisk, readChunks, renameOver, withFile, writeAll, writeWhole } from "../../../platform/node/disk.js";
import { warn } from "../../../platform/warnings.js";
import { scrubBytes } from "../../../results/scrub-bytes.js";
import { isText } from "../../../values/content-types.js";
import { createScrub, type Secrets } from "../../../values/secrets.js";
import type { AttachEvent } from "../internals.js";
import { MESSAGE_TYPE, scrubBody } from "../scrub-data.js";
import { isZip, scrubTrace } from "../traces/scrub-trace.js";

const isInside = (folder: string, path: string): boolean => {
  const way = relative(folder, path);
  return !way.startsWith("..") && !isAbsolute(way);
};

const isNamedAsTrace = (...names: (string | undefined)[]): boolean => names.some((name) => /trace/i.test(name ?? ""));

/** Writes a text file without its secrets to another path. */
const scrubFile = (from: string, to: string, secrets: Secrets): void => {
  const target = openSync(to, "w");
  try {
    withFile(from, "r", (source) => {
      for (const chunk of scrubBytes(readChunks(source), secrets)) writeAll(target, chunk);
    });
  } finally {
    closeSync(target);
  }
};

const leaveOut = (what: string, error: unknown): void =>
  warn(`${what} is left out of the reports, as secrets could not be scrubbed from it: ${Object(error).message}`);

/** What one attempt leaves on the disk. Only files in its output folder are ever changed. */
export class Artifacts {
  private readonly attached = new Map<string, AttachEvent>();
  /** Files that have a secret in their names. The trace is still to read them. */
  private readonly replaced: string[] = [];

  constructor(private readonly folder: string) {}

  /** A new path for an attachment. */
  newPath(extension: string): string {
    const folder = join(this.folder, "attachments");
    mkdirSync(folder, { recursive: true });
    return join(folder, platform.uuid() + extension);
  }

  /** An attachment without the secrets that are known. Undefined if it has to be left out. */
  scrubAttachment(event: AttachEvent, secrets: Secrets): AttachEvent | undefined {
    const scrub = createScrub(secrets);
    try {
      const sent = scrub ? onRealDisk(() => this.scrubContent({ ...event, name: scrub(event.name) }, secrets)) : event;
      if (sent.path && sent.name !== event.name) sent.path = onRealDisk(() => this.replaceNamed(sent.path!));
      if (sent.path && isInside(this.folder, sent.path)) this.attached.set(resolve(sent.path), sent);
      return sent;
    } catch (error) {
      leaveOut(`The attachment "${event.name}"`, error);
      return undefined;
    }
  }

  /** `testInfo.attach` names its copy of a file after the attachment, and reports have that path. */
  private replaceNamed(path: string): string {
    if (!isInside(join(this.folder, "attachments"), path)) return path;
    const copy = this.newPath(extname(path));
    copyFileSync(path, copy);
    this.replaced.push(path);
    return copy;
  }

  private scrubContent(event: AttachEvent, secrets: Secrets): AttachEvent {
    const { body, path, contentType } = event;
    if (path) return { ...event, path: this.scrubPath(path, contentType, secrets) };
    if (body === undefined) return event;
    const bytes = Buffer.from(body, "base64");
    if (contentType === MESSAGE_TYPE && bytes.includes('_path"')) {
      const message = JSON.parse(bytes.toString());
      message.data.path &&= this.scrubPath(message.data.path, message.data.contentType, secrets);
      return {
        ...event,
        body: scrubBody(contentType, Buffer.from(JSON.stringify(message)), secrets).toString("base64"),
      };
    }
    if (!isZip(bytes) || !isNamedAsTrace(event.name, contentType))
      return { ...event, body: scrubBody(contentType, bytes, secrets).toString("base64") };
    // A trace is scrubbed when the test ends, which only a file can wait for.
    const file = this.newPath(".zip");
    writeWhole(file, bytes);
    return { ...event, body: undefined, path: file };
  }

  /** @returns The path to report. A file of the user's own is left as it is, and a copy is reported. */
  private scrubPath(path: string, contentType: string, secrets: Secrets): string {
    if (!existsSync(path)) return path;
    const start = platform.fileAt(path).readStart();
    const isOwn = isInside(this.folder, path);
    const isTextual = isText(String(contentType), start);
    // The test may still be writing to a file of its own. These two Playwright has finished.
    const isFinished = isInside(join(this.folder, "attachments"), path) || basename(path) === "error-context.md";
    if (isOwn && isTextual && isFinished) this.scrubInPlace(path, secrets);
    if (isOwn || !(isTextual || isZip(start))) return path;
    const copy = this.newPath(extname(path));
    if (isTextual) scrubFile(path, copy, secrets);
    else copyFileSync(path, copy);
    return copy;
  }

  private scrubInPlace(path: string, secrets: Secrets): void {
    const scrubbed = `${path}.scrubbed`;
    try {
      scrubFile(path, scrubbed, secrets);
      renameOver(scrubbed, path);
    } catch (error) {
      for (const file of [scrubbed, path]) rmSync(file, { force: true });
      throw error;
    }
  }

  /** Scrubs the attached files once more, and each trace in the folder. A file that cannot be scrubbed is removed. */
  async scrubAll(secrets: Secrets): Promise<void> {
    for (const path of this.replaced.splice(0)) rmSync(path, { force: true });
    if (!createScrub(secrets) || !existsSync(this.folder)) return;
    const zips = readdirSync(this.folder, { recursive: true, encoding: "utf8" }).filter((name) =>
      name.endsWith(".zip"),
    );
    for (const path of new Set([...this.attached.keys(), ...zips.map((name) => resolve(this.folder, name))])) {
      const { name, contentType } = this.attached.get(path) ?? {};
      const isTrace = isNamedAsTrace(name, contentType, basename(path));
      const scrubbed = `${path}.scrubbed`;
      let isArchive = false;
      try {
        if (!existsSync(path)) continue;
        const start = platform.fileAt(path).readStart();
        isArchive = path.endsWith(".zip") || isZip(start);
        if (isArchive && (await scrubTrace(path, scrubbed, secrets))) renameOver(scrubbed, path);
        else if (!isArchive && isText(String(contentType), start)) this.scrubInPlace(path, secrets);
      } catch (error) {
        const wasRead = existsSync(scrubbed);
        rmSync(scrubbed, { force: true, recursive: true });
        // Any other archive is the test's own business, also a broken one.
        if (isArchive && !isTrace && !wasRead) continue;
        rmSync(path, { force: true, recursive: true });
        leaveOut(`${isArchive ? "The trace" : "The file"} ${path}`, error);
      }
    }
  }
}
