import { copyFileSync, existsSync, mkdirSync, readdirSync, rmSync, unlinkSync } from "node:fs";
import { randomUUID } from "node:crypto";
import { basename, dirname, join, sep } from "node:path";
import { stringifyEnvInfo, type Writer } from "allure-js-commons/sdk/reporter";
import { onRealDisk, renameOver, writeWhole } from "../platform/node/disk.js";

const temporaryName = (): string => `.allure-write-${randomUUID()}.tmp`;

const resultName = (uuid: string): string => `${uuid}-result.json`;

const OWN_FILE =
  /-(result|container|globals|metric)\.json$|^[\da-f-]{36}-attachment(\.|$)|^(environment\.properties|categories\.json)$|^\.allure-write-.*\.tmp$/;

const writeAndRename = (write: (path: string) => void, temporary: string, path: string): void => {
  try {
    try {
      write(temporary);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
      mkdirSync(dirname(temporary), { recursive: true });
      write(temporary);
    }
    renameOver(temporary, path);
  } catch (error) {
    try {
      unlinkSync(temporary);
    } catch {
      // The first error says more.
    }
    throw error;
  }
};

/**
 * Writes each file under a temporary name and renames it, so that a reader, or a killed run, never finds half of one.
 * There is no `fsync`: it guards against a power cut only, and costs more than all the rest of reporting.
 */
export const createFolderWriter = (folder: string): Writer => {
  const prefix = join(folder, sep);
  // Writes are synchronous, so one name serves them all.
  const temporary = prefix + temporaryName();
  const put = (name: string, write: (path: string) => void): void =>
    onRealDisk(() => writeAndRename(write, temporary, prefix + basename(name)));
  const putContent = (name: string, content: string | Buffer): void => put(name, (path) => writeWhole(path, content));
  const putJson = (name: string, value: unknown): void => putContent(name, JSON.stringify(value));
  return {
    writeResult: (result) => putJson(resultName(result.uuid), result),
    writeGroup: (container) => putJson(`${container.uuid}-container.json`, container),
    writeAttachment: putContent,
    writeAttachmentFromPath: (name, from) => put(name, (path) => copyFileSync(from, path)),
    writeEnvironmentInfo: (info) => putContent("environment.properties", toProperties(info)),
    writeCategoriesDefinitions: (categories) => putJson("categories.json", categories),
    writeGlobals: putJson,
    writeMetricResults: putJson,
  };
};

export const hasResult = (folder: string, uuid: string): boolean => existsSync(join(folder, resultName(uuid)));

/** allure-js-commons leaves a key that starts with `#` or `!` to be read as a comment. */
const toProperties = (info: Parameters<Writer["writeEnvironmentInfo"]>[0]): string =>
  stringifyEnvInfo(info).replace(/^[#!]/gm, "\\$&");

/** Makes the results folder and proves that it can be written, so that a run does not end with nothing to show. */
export const prepareFolder = (folder: string): void => {
  try {
    onRealDisk(() => {
      mkdirSync(folder, { recursive: true });
      const probe = join(folder, temporaryName());
      writeWhole(probe, "");
      unlinkSync(probe);
    });
  } catch (cause) {
    const remedy = "Choose another with the resultsDir option or ALLURE_RESULTS_DIR.";
    throw new Error(`The Allure results folder ${folder} cannot be written: ${(cause as Error).message}. ${remedy}`, {
      cause,
    });
  }
};

/** Removes the files that an adapter writes. Others, such as `executor.json` and `history/`, stay. */
export const cleanFolder = (folder: string): void =>
  onRealDisk(() => {
    mkdirSync(folder, { recursive: true });
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (entry.isFile() && OWN_FILE.test(entry.name)) rmSync(join(folder, entry.name), { force: true });
    }
  });
