/** Where a specifier leads. */
export interface Resolution {
  /** Absolute, with forward slashes: the source or the declaration file where there is one, else the JavaScript. */
  readonly file: string;
  /** Whether the specifier names a package, whose files compiled code cannot reach by a relative path. */
  readonly isPackage: boolean;
}

/** All that the analysis needs from a compiler or a bundler. Both calls come often, so the host should cache. */
export interface Host {
  readFile(file: string): string | undefined;
  resolve(specifier: string, importer: string): Resolution | undefined;
}
