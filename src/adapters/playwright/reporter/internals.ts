// What our reporter uses of Playwright beyond its documented API. Each part says why that API cannot serve.
import type { ChildProcess } from "node:child_process";
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { join } from "node:path";
import { Readable } from "node:stream";
import { RUN_SECRETS, SECRET_EVENT } from "../internals.js";
import type { Annotation, NativeWorker, Playwright, SecretEvent } from "../internals.js";

interface Message {
  method?: string;
  params?: { method?: string; params?: SecretEvent; runnerParams?: NativeWorker["_params"] };
}

/**
 * Joins each worker that this process starts from now on.
 * @returns What stops that.
 */
export const joinWorkers = (runSecrets: () => string[], onSecret: (event: SecretEvent) => void): (() => void) => {
  const connect = (child: ChildProcess): void => {
    if (!child.spawnargs.some((argument) => /[\\/]playwright[\\/]lib[\\/]worker[\\/]/.test(argument))) return;
    child.on("message", (message: Message) => {
      if (message?.params?.method === SECRET_EVENT) onSecret(message.params.params!);
    });
    const send = child.send.bind(child) as (...args: unknown[]) => boolean;
    child.send = (message: unknown, ...rest: unknown[]): boolean => {
      const { method, params } = message as Message;
      if (method === "__init__" && params?.runnerParams) params.runnerParams[RUN_SECRETS] = runSecrets();
      return send(message, ...rest);
    };
  };
  const onChild = (message: unknown): void => {
    const { process: child } = message as { process: ChildProcess };
    child.once("spawn", () => connect(child));
  };
  subscribe("child_process", onChild);
  return () => unsubscribe("child_process", onChild);
};

/** A file, a `describe` or a test in a blob report. */
export interface BlobEntry {
  title: string;
  testId?: string;
  annotations?: Annotation[];
  entries?: BlobEntry[];
}

/** One write to the console, in a blob report. */
export interface BlobOutput {
  type: string;
  testId?: string;
  resultId?: string;
  data: string;
  isBase64: boolean;
}

/** A line of a blob report. Each method has some of these members. */
export interface BlobEvent {
  method: string;
  params?: {
    testId?: string;
    test?: { testId: string };
    config?: { metadata?: object };
    project?: { metadata?: object; suites: BlobEntry[] };
    step?: object;
    result?: object;
    attachments?: { name: string; contentType: string; base64?: string }[];
  };
}

/**
 * Lets `edit` change the events of a blob report on their way into its zip. That reporter copies what it is told at
 * once, and under `--reporter` it is told before ours.
 * @returns What stops that, or undefined if this version has no such place.
 */
export const editBlobs = ({ require }: Playwright, edit: (events: BlobEvent[]) => void): (() => void) | undefined => {
  const prototype = require("playwright-core/lib/utilsBundle").yazl?.ZipFile?.prototype;
  const add = prototype?.addReadStream;
  if (typeof add !== "function") return undefined;
  async function* edited(lines: Readable): AsyncGenerator<string> {
    const events: BlobEvent[] = [];
    for await (const line of lines) events.push(JSON.parse(line));
    edit(events);
    for (const event of events) yield `${JSON.stringify(event)}\n`;
  }
  prototype.addReadStream = function (this: object, content: Readable, name: string, ...rest: unknown[]): unknown {
    return add.call(this, name === "report.jsonl" ? Readable.from(edited(content)) : content, name, ...rest);
  };
  return () => {
    prototype.addReadStream = add;
  };
};

/** Whether what is being turned into JSON is for a worker, which takes the config's `metadata` from the main process. */
export const isSerializingForWorker = (): boolean => new Error().stack?.includes("serializeConfig") ?? false;

/** What Playwright gives the constructor of each reporter. */
export interface ReporterArguments {
  configDir?: string;
  _mode?: "test" | "list" | "merge";
}

/**
 * Changes the source files that Playwright's reporters read, to quote the lines around a step or an error. No option
 * turns all of those quotes off.
 * @returns What stops that.
 */
export const editQuotedSources = ({ require, folder }: Playwright, edit: (source: string) => string): (() => void) => {
  const fs = require("node:fs");
  const read = fs.readFileSync;
  const reporters = join(folder, "lib", "runner");
  const readFileSync = (...args: unknown[]): unknown => {
    const content = read(...args);
    if (typeof content !== "string" || !/\.[cm]?[jt]sx?$/.test(String(args[0]))) return content;
    const edited = edit(content);
    // Code that is read to be run stays as it is.
    return edited !== content && new Error().stack?.split("\n")[2]?.includes(reporters) ? edited : content;
  };
  fs.readFileSync = readFileSync;
  return () => {
    if (fs.readFileSync === readFileSync) fs.readFileSync = read;
  };
};
