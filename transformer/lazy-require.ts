import { createRequire } from "node:module";

/**
 * Loads a dependency on first use, so that a run with nothing to transform never pays for it. It goes through
 * `require` because `import` first scans a CommonJS file for its exports, which is slow for a large one.
 */
export const lazyRequire = <Exports>(name: string): (() => Exports) => {
  let loaded: Exports | undefined;
  return () => (loaded ??= createRequire(import.meta.url)(name) as Exports);
};
