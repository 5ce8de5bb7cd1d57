/** What stops a run on a Vitest that is too old. */
export const unsupportedVitest = (version: string): Error =>
  new Error(
    `allure-attributes cannot work with Vitest ${version}. It works with Vitest 3.2 to 5: install one of those versions.`,
  );

/** Throws unless the module `vitest` is of 3.2 or later. It has no version, but `vi.mockObject` came with that one. */
export const checkVitestApi = ({ vi }: { vi: object }): void => {
  if (!("mockObject" in vi)) throw unsupportedVitest("3.1 or older");
};
