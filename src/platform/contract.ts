/** A value that code, and all that it starts, can read back. Node's `AsyncLocalStorage` is one. */
export interface Storage<T> {
  getStore(): T | undefined;
  run<Result>(value: T, body: () => Result): Result;
  enterWith(value: T): void;
}

/** Tells built-in values apart, whichever realm made them. */
export interface TypeTests {
  isAnyArrayBuffer(value: unknown): value is ArrayBuffer;
  isBoxedPrimitive(value: unknown): boolean;
  isDate(value: unknown): value is Date;
  isMap(value: unknown): value is Map<unknown, unknown>;
  isNativeError(value: unknown): value is Error;
  isPromise(value: unknown): value is Promise<unknown>;
  isRegExp(value: unknown): value is RegExp;
  isSet(value: unknown): value is Set<unknown>;
}

/** Content that is too large for memory, and that nobody else can read. */
export interface SealedContent {
  /** Reads it, and lets go of it. */
  chunks(): Iterable<Uint8Array>;
}

/** A file that a test names. */
export interface NamedFile {
  /** Without its folder. */
  readonly name: string;
  /** Throws unless it is a regular file that can be read. */
  readStart(): Uint8Array;
  read(): Uint8Array;
  /** Its content as it is now, for later. */
  hold(): Uint8Array | SealedContent;
  /** Where it can be copied from. There is no such place for a file that is only in a mocked file system. */
  locate(): string | undefined;
}

/** All that the core needs from outside. Nothing in it is reached by a test's mocks, spies or fake timers. */
export interface Platform {
  createStorage<T>(): Storage<T>;
  uuid(): string;
  /** Whole milliseconds since 1970. */
  now(): number;
  /** @returns What cancels the timer. */
  setTimer(callback: () => void, milliseconds: number): () => void;
  types: TypeTests;
  isEncoding(name: string): boolean;
  /** The bytes that a text stands for, in UTF-8 by default. */
  encode(text: string, encoding?: BufferEncoding): Uint8Array;
  decode(bytes: Uint8Array, encoding: "utf8" | "base64"): string;
  /** Joins parts into a copy. */
  concat(parts: readonly Uint8Array[]): Uint8Array;
  /** The values that an environment variable had at the start and has now. */
  environmentValues(name: string): string[];
  /** @param location A path or a file URL. */
  fileAt(location: unknown): NamedFile;
  /** Where files are in another process: the content of one, in base64. */
  fetchFile?(path: string): Promise<string>;
  print(line: string): void;
}
