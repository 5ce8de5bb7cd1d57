import { platform } from "../platform/current.js";
import { isObject, tagOf } from "../values/members.js";

/** How long the end of a test waits for a stream that has not ended. What came until then is attached. */
const GRACE_MILLISECONDS = 1000;

/** A stream of Node's, as far as it is used here. */
interface Readable {
  readonly errored?: Error | null;
  readonly destroyed: boolean;
  readonly readableEnded: boolean;
  readonly readableEncoding: BufferEncoding | null;
  readonly readableFlowing: boolean | null;
  emit(event: string | symbol, ...args: unknown[]): boolean;
  on(event: string, listener: () => void): this;
  pause(): void;
  resume(): void;
  pipe: unknown;
}

/** jsdom's Blob can be read only through this class of its window. */
type FileReaderClass = new () => {
  result: ArrayBuffer;
  error: unknown;
  onloadend(): void;
  readAsArrayBuffer(blob: Blob): void;
};

type Streamed = Blob | Readable | ReadableStream;

export interface StreamedContent {
  /** What the caller can read. */
  forCaller: unknown;
  contentType?: string;
  /** Gives the content. Called when the test ends. */
  finish: () => Promise<Uint8Array>;
}

const has = (value: object, ...methods: string[]): boolean =>
  methods.every((method) => typeof Reflect.get(value, method) === "function");

const isBlob = (value: object): boolean => /^(Blob|File)$/.test(tagOf(value)) || has(value, "arrayBuffer", "slice");

/** Whether a value's content comes asynchronously. Told by shape, as jsdom and test sandboxes have their own classes. */
export const isStreamed = (value: unknown): value is Streamed =>
  isObject(value) && (isBlob(value) || has(value, "pipe", "read") || has(value, "tee"));

const withinGrace = <T>(done: Promise<T>): Promise<T | undefined> =>
  new Promise((resolve, reject) => {
    const cancel = platform.setTimer(() => resolve(undefined), GRACE_MILLISECONDS);
    void done.then(resolve, reject).finally(cancel);
  });

const copyOf = (chunk: unknown, encoding?: BufferEncoding): Uint8Array =>
  ArrayBuffer.isView(chunk)
    ? platform.concat([new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength)])
    : platform.encode(String(chunk), encoding);

/** Copies chunks as the caller reads them. A listener would start the flow, so `emit` is tapped. */
const tapNodeStream = (stream: Readable): StreamedContent => {
  const chunks: Uint8Array[] = [];
  const { emit } = stream;
  let failure = stream.errored ?? undefined;
  let isTapped = true;
  const ended = new Promise<void>((resolve) => {
    if (stream.readableEnded || stream.destroyed) resolve();
    stream.emit = function (this: Readable, event: string | symbol, ...args: unknown[]): boolean {
      const [chunk] = args;
      if (event === "data" && isTapped) {
        const encoding = stream.readableEncoding ?? undefined;
        chunks.push(copyOf(chunk, encoding));
      }
      if (event === "error") failure = chunk as Error;
      if (event === "end" || event === "close" || event === "error") resolve();
      return Reflect.apply(emit, this, [event, ...args]);
    };
  });
  const finish = async (): Promise<Uint8Array> => {
    const isUnread = stream.readableFlowing === null;
    // Read in turns of the event loop: a source that never waits would otherwise keep the timer from firing.
    if (isUnread) stream.on("error", () => {}).on("data", () => isTapped && breathe(stream));
    await withinGrace(ended);
    isTapped = false;
    if (isUnread) stream.pause();
    if (failure) throw failure;
    return platform.concat(chunks);
  };
  const breathe = (paused: Readable): void => {
    if (chunks.length % 256 !== 0) return;
    paused.pause();
    platform.setTimer(() => isTapped && paused.resume(), 0);
  };
  return { forCaller: stream, finish };
};

/** A web stream has one reader, so the caller gets a branch. Ours buffers what the caller pulls, and is read last. */
const teeWebStream = (stream: ReadableStream): StreamedContent => {
  const [forCaller, ours] = stream.tee();
  const finish = async (): Promise<Uint8Array> => {
    const chunks: Uint8Array[] = [];
    const reader = ours.getReader();
    const readAll = async (): Promise<void> => {
      for (let next = await reader.read(); !next.done; next = await reader.read()) {
        chunks.push(copyOf(next.value));
        if (chunks.length % 256 === 0) await new Promise<void>((resolve) => platform.setTimer(resolve, 0));
      }
    };
    await withinGrace(readAll());
    reader.cancel().catch(() => {});
    return platform.concat(chunks);
  };
  return { forCaller, finish };
};

const readOlderBlob = (blob: Blob): Promise<ArrayBuffer> =>
  new Promise((resolve, reject) => {
    const reader = new (Reflect.get(globalThis, "FileReader") as FileReaderClass)();
    reader.onloadend = () => (reader.error ? reject(reader.error) : resolve(reader.result));
    reader.readAsArrayBuffer(blob);
  });

/** Starts to follow a Blob or a stream, without taking its content from the caller. */
export const readStreamed = (value: Streamed): StreamedContent => {
  if ("tee" in value) return teeWebStream(value);
  if ("pipe" in value) return tapNodeStream(value);
  const finish = async (): Promise<Uint8Array> => {
    const content = await (has(value, "arrayBuffer") ? value.arrayBuffer() : withinGrace(readOlderBlob(value)));
    if (!content) throw new Error("the Blob gave no content in time. Under fake timers, jsdom cannot read one");
    return new Uint8Array(content);
  };
  return { forCaller: value, contentType: value.type || undefined, finish };
};
