// Node's module hooks. They come in two kinds with the same steps: synchronous ones in the program's thread, and
// asynchronous ones in a thread of their own.
import { fileURLToPath, pathToFileURL } from "node:url";
import { isTypeScript } from "../syntax/file-kinds.js";
import type { Format } from "./compile.js";
import { handOver } from "./hand-over.js";
import type { Loader } from "./loader.js";
import type { SourceFile } from "./source-file.js";

/** What Node tells a hook. */
export interface Context {
  /** Asynchronous hooks load only for `import`, and are not told. */
  readonly conditions?: Iterable<string>;
  readonly parentURL?: string;
  readonly format?: string | null;
  /** Node's own hook returns this in place of the file's content. */
  readonly source?: string;
}

interface Loaded {
  readonly format?: string | null;
  readonly source?: string | NodeJS.TypedArray | ArrayBuffer | null;
  readonly shortCircuit?: boolean;
}

/** A hook's steps. It yields each call to the next hook, and gets back its result or has its error thrown. */
type Steps<Result> = Generator<[target: string, context: Context], Result, Result>;

type Hook<Result> = (target: string, context: Context, next: (target: string, context: Context) => Result) => Result;

/** What Node takes as hooks. */
export interface Hooks<Result> {
  readonly resolve: Hook<Result>;
  readonly load: Hook<Result>;
}

/** Playwright asks for a file under this suffix first, and keeps what it compiles then. */
const PREFLIGHT = /\.esm\.preflight$/;
const NOT_LOADED = new Set(["ERR_UNKNOWN_FILE_EXTENSION", "ERR_UNSUPPORTED_NODE_MODULES_TYPE_STRIPPING"]);
/** Where no package.json gives a type, Node strips a file's types to see whether it is an ES module. An enum stops that. */
const NOT_STRIPPED = new Set(["ERR_UNSUPPORTED_TYPESCRIPT_SYNTAX", "ERR_INVALID_TYPESCRIPT_SYNTAX"]);

/** The `require` that Node gives to CommonJS from a hook lacks `cache`, and goes past `require.extensions`. */
const REAL_REQUIRE =
  '"use strict"; require = Object.assign((id) => module.require(id), require("node:module").createRequire(__filename));';

const getCode = (error: unknown): string => (error as NodeJS.ErrnoException | undefined)?.code ?? "";

const toPath = (url: string | undefined): string | undefined =>
  url?.startsWith("file:") ? fileURLToPath(url) : undefined;

const toText = ({ source }: Loaded): string | undefined =>
  typeof source === "string"
    ? source
    : (source && new TextDecoder("utf8", { ignoreBOM: true }).decode(source)) || undefined;

const readFormat = (format: Loaded["format"]): Format | undefined =>
  (["module", "commonjs"] as const).find((each) => format?.startsWith(each));

function* resolveSteps(loader: Loader, specifier: string, context: Context): Steps<object> {
  try {
    return yield [specifier, context];
  } catch (error) {
    const file = loader.resolveAfter(error, specifier, toPath(context.parentURL));
    return { url: pathToFileURL(file).href, shortCircuit: true };
  }
}

/** Asks the other hooks. Where there is none that takes the file, the result is the text that they were given. */
function* askOthers(file: SourceFile, url: string, context: Context): Steps<Loaded> {
  try {
    return yield [url, file.isEdited ? { ...context, source: file.text } : context];
  } catch (error) {
    const untouched = { source: file.text, shortCircuit: true };
    if (NOT_LOADED.has(getCode(error))) return untouched;
    if (!NOT_STRIPPED.has(getCode(error))) throw error;
    return { ...untouched, format: /^\s*(?:import|export)\s/m.test(file.text) ? "module" : "commonjs" };
  }
}

function* loadSteps(loader: Loader, url: string, context: Context, isSynchronous: boolean): Steps<Loaded> {
  const path = toPath(url.replace(PREFLIGHT, ""));
  const file = path && loader.open(path);
  if (!file) return yield [url, context];

  // Node never gives these two formats to TypeScript or JSX, so a compiler's hook has, and will see to the file.
  const isClaimed =
    (isTypeScript(path) || path.endsWith("x")) && (context.format === "module" || context.format === "commonjs");
  const withdraw = file.isEdited ? handOver(path, file.text) : undefined;
  let loaded: Loaded;
  try {
    loaded = yield* askOthers(file, url, context);
  } finally {
    withdraw?.();
  }
  if (PREFLIGHT.test(url)) return loaded;

  const output = toText(loaded);
  if (output !== undefined && !file.isUncompiled(output)) {
    file.check(output);
    return loaded;
  }
  const format = readFormat(loaded.format) ?? file.getFormat();
  if (isClaimed && format === "commonjs" && file.isEdited) {
    // tsx reads such a file once more after this hook has returned, or with no source leaves it to `require`.
    handOver(path, file.text);
    return isSynchronous ? loaded : { ...loaded, source: undefined };
  }
  if (isClaimed || !file.needsCompiler(format)) return file.isEdited ? { ...loaded, source: file.text } : loaded;
  const isImportedScript = format === "commonjs" && [...(context.conditions ?? ["import"])].includes("import");
  const code = file.compile(format);
  return { ...loaded, format, source: isImportedScript ? REAL_REQUIRE + code.replace(/^#!/, "//") : code };
}

const runNow = <Result>(steps: Steps<Result>, next: (target: string, context: Context) => unknown): Result => {
  const call = steps.next();
  if (call.done) return call.value;
  let result: Result;
  try {
    result = next(...call.value) as Result;
  } catch (error) {
    return steps.throw(error).value as Result;
  }
  return steps.next(result).value as Result;
};

const runLater = async <Result>(
  steps: Steps<Result>,
  next: (target: string, context: Context) => Promise<unknown>,
): Promise<Result> => {
  const call = steps.next();
  if (call.done) return call.value;
  return next(...call.value).then(
    (result) => steps.next(result as Result).value as Result,
    (error: unknown) => steps.throw(error).value as Result,
  );
};

/** The hooks for `module.registerHooks`. */
export const createSynchronousHooks = (loader: Loader): Hooks<object> => ({
  resolve: (specifier, context, next) => runNow(resolveSteps(loader, specifier, context), next),
  load: (url, context, next) => runNow(loadSteps(loader, url, context, true), next),
});

/** The hooks for `module.register`. */
export const createAsynchronousHooks = (getLoader: () => Loader): Hooks<Promise<object>> => ({
  resolve: (specifier, context, next) => runLater(resolveSteps(getLoader(), specifier, context), next),
  load: (url, context, next) => runLater(loadSteps(getLoader(), url, context, false), next),
});
