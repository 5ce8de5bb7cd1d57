import type { Writer } from "allure-js-commons/sdk/reporter";

/** A writer that hands its errors to `onFailure`, since reporting must not change a test's outcome. */
export const guardWriter = (writer: Writer, onFailure: (error: unknown) => void): Required<Writer> => {
  const guard =
    <Args extends unknown[]>(write: ((...args: Args) => void) | undefined) =>
    (...args: Args): void => {
      try {
        write?.apply(writer, args);
      } catch (error) {
        onFailure(error);
      }
    };
  return {
    writeResult: guard(writer.writeResult),
    writeGroup: guard(writer.writeGroup),
    writeAttachment: guard(writer.writeAttachment),
    writeAttachmentFromPath: guard(writer.writeAttachmentFromPath),
    writeEnvironmentInfo: guard(writer.writeEnvironmentInfo),
    writeCategoriesDefinitions: guard(writer.writeCategoriesDefinitions),
    writeGlobals: guard(writer.writeGlobals),
    writeMetricResults: guard(writer.writeMetricResults),
  };
};

/** What the user is told when a write fails. */
export const describeWriteFailure = (folder: string, error: unknown): string =>
  `The Allure results in ${folder} are incomplete, as a write failed: ${(error as Error | undefined)?.message ?? error}`;
