import type { Readable } from "node:stream";
import { clearTimeout, setTimeout } from "node:timers";
import { isObject } from "../values/members.js";

/** How long the end of a test waits for a stream that has not ended. What came until then is attached. */
const GRACE_MILLISECONDS = 1000;

// Kept from before a test installs fake timers.
const timers = { setTimeout, clearTimeout };

type Streamed = Blob | Readable | ReadableStream;

export interface StreamedContent {
  /** What the caller can read. */
  forCaller: unknown;
  contentType?: string;
  /** Gives the content. Called when the test ends. */
  finish: () => Promise<Buffer>;
}

const has = (value: object, ...methods: string[]): boolean =>
  methods.every((method) => typeof Reflect.get(value, method) === "function");

/** Whether a value's content comes asynchronously. Told by shape, as jsdom and test sandboxes have their own classes. */
export const isStreamed = (value: unknown): value is Streamed =>
  isObject(value) && (has(value, "arrayBuffer", "slice") || has(value, "pipe", "read") || has(value, "tee"));

const withinGrace = (done: Promise<unknown>): Promise<unknown> =>
  new Promise((resolve, reject) => {
    const timer = timers.setTimeout(resolve, GRACE_MILLISECONDS);
    void done.then(resolve, reject).finally(() => timers.clearTimeout(timer));
  });

/** Copies chunks as the caller reads them. A listener would start the flow, so `emit` is tapped. */
const tapNodeStream = (stream: Readable): StreamedContent => {
  const chunks: Buffer[] = [];
  const { emit } = stream;
  let failure = stream.errored ?? undefined;
  let isTapped = true;
  const ended = new Promise<void>((resolve) => {
    if (stream.readableEnded || stream.destroyed) resolve();
    stream.emit = function (this: Readable, event: string | symbol, ...args: unknown[]): boolean {
      const [chunk] = args;
      if (event === "data" && isTapped) {
        const encoding = stream.readableEncoding ?? undefined;
        chunks.push(chunk instanceof Uint8Array ? Buffer.from(chunk) : Buffer.from(String(chunk), encoding));
      }
      if (event === "error") failure = chunk as Error;
      if (event === "end" || event === "close" || event === "error") resolve();
      return Reflect.apply(emit, this, [event, ...args]);
    };
  });
  const finish = async (): Promise<Buffer> => {
    const isUnread = stream.readableFlowing === null;
    // Read in turns of the event loop: a source that never waits would otherwise keep the timer from firing.
    if (isUnread) stream.on("error", () => {}).on("data", () => isTapped && breathe(stream));
    await withinGrace(ended);
    isTapped = false;
    if (isUnread) stream.pause();
    if (failure) throw failure;
    return Buffer.concat(chunks);
  };
  const breathe = (paused: Readable): void => {
    if (chunks.length % 256 !== 0) return;
    paused.pause();
    timers.setTimeout(() => isTapped && paused.resume(), 0);
  };
  return { forCaller: stream, finish };
};

/** A web stream has one reader, so the caller gets a branch. Ours buffers what the caller pulls, and is read last. */
const teeWebStream = (stream: ReadableStream): StreamedContent => {
  const [forCaller, ours] = stream.tee();
  const finish = async (): Promise<Buffer> => {
    const chunks: Buffer[] = [];
    const reader = ours.getReader();
    const readAll = async (): Promise<void> => {
      for (let next = await reader.read(); !next.done; next = await reader.read()) {
        chunks.push(Buffer.from(ArrayBuffer.isView(next.value) ? (next.value as Uint8Array) : String(next.value)));
        if (chunks.length % 256 === 0) await new Promise((resolve) => timers.setTimeout(resolve, 0));
      }
    };
    await withinGrace(readAll());
    reader.cancel().catch(() => {});
    return Buffer.concat(chunks);
  };
  return { forCaller, finish };
};

/** Starts to follow a Blob or a stream, without taking its content from the caller. */
export const readStreamed = (value: Streamed): StreamedContent => {
  if ("tee" in value) return teeWebStream(value);
  if ("pipe" in value) return tapNodeStream(value);
  const finish = async (): Promise<Buffer> => Buffer.from(await value.arrayBuffer());
  return { forCaller: value, contentType: value.type || undefined, finish };
};
