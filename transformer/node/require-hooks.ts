// The hooks for `require`. Node 20 has no public ones, and tsx and ts-node go around those of later versions.
import Module from "node:module";
import { handOver } from "./hand-over.js";
import type { Loader } from "./loader.js";
import type { SourceFile } from "./source-file.js";

interface LoadingModule {
  filename?: string | null;
  load(path: string): void;
  _compile(code: string, path: string, format?: string): unknown;
}

interface Internals {
  prototype: LoadingModule;
  _resolveFilename(specifier: string, parent?: LoadingModule | null, ...rest: unknown[]): string;
}

const internals = Module as unknown as Internals;

/** Gives the code to run and its format, from what the other hooks made of the file. */
const finish = (file: SourceFile, code: string, format?: string): [string, string | undefined] => {
  if (!file.isUncompiled(code)) {
    file.check(code);
    return [code, format];
  }
  if (!file.needsCompiler(format === "module" ? format : "commonjs")) return [file.text, format];
  // An ES module gets here only without synchronous hooks. Node would load its imports past all other hooks.
  return [file.compile("commonjs"), "commonjs"];
};

const hookLoading = (loader: Loader): void => {
  const { load } = internals.prototype;
  const loaded = new Set<string>();
  // This surrounds each handler of `require.extensions`, whether it was added before us or is added later.
  internals.prototype.load = function (path) {
    // A watch mode loads files again once one has changed.
    if (loaded.has(path)) {
      loaded.clear();
      loader.refresh();
    }
    const file = loader.open(path);
    if (!file) return load.call(this, path);
    loaded.add(path);

    const withdraw = file.isEdited ? handOver(path, file.text) : undefined;
    const { _compile: run } = this;
    // Compilers wrap the `_compile` that they find here, so this one gets their output.
    this._compile = function (code, name, format) {
      withdraw?.();
      this._compile = run;
      const [output, outputFormat] = finish(file, code, format);
      return run.call(this, output, name, outputFormat);
    };
    try {
      return load.call(this, path);
    } finally {
      withdraw?.();
    }
  };
};

const hookResolving = (loader: Loader): void => {
  const { _resolveFilename: resolveFilename } = internals;
  internals._resolveFilename = function (specifier, parent, ...rest) {
    try {
      return resolveFilename.call(this, specifier, parent, ...rest);
    } catch (error) {
      return loader.resolveAfter(error, specifier, parent?.filename);
    }
  };
};

/** Puts the loader into `require`, for this thread. */
export const hookRequire = (loader: Loader): void => {
  hookLoading(loader);
  hookResolving(loader);
};
