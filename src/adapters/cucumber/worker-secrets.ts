// With `--parallel`, workers learn secrets and the main process writes the results. Workers are processes up to
// Cucumber 12 and threads after that, and an attachment would reach every formatter. So secrets go by an encrypted file,
// which a worker has written before it sends any event that could show one.
import { Buffer } from "node:buffer";
import { randomBytes, randomUUID } from "node:crypto";
import { statSync, unlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { onRealDisk, readWhole, withFile, writeAll } from "../../platform/node/disk.js";
import { warn } from "../../platform/warnings.js";
import { unscopedSecrets } from "../../values/secrets.js";
import { decryptLine, encryptLine } from "../vitest/journal-lines.js";

/** Holds the key, a space and the file's path. */
const VARIABLE = "ALLURE_ATTRIBUTES_CUCUMBER_SECRETS";

const sizeOf = (path: string): number => statSync(path, { throwIfNoEntry: false })?.size ?? 0;

/**
 * To be called in the main process, before it starts its workers.
 * @returns What takes in the secrets that they have sent by then.
 */
export const expectWorkerSecrets = (): (() => void) => {
  const key = randomBytes(32);
  const path = join(tmpdir(), `allure-attributes-${randomUUID()}`);
  process.env[VARIABLE] = `${key.toString("hex")} ${path}`;
  let offset = 0;

  const readNewLines = (): void => {
    if (sizeOf(path) <= offset) return;
    const added = readWhole(path).toString("latin1", offset);
    const lines = added.split("\n");
    // A worker may be in the middle of the last one.
    offset += added.length - lines.pop()!.length;
    for (const line of lines) unscopedSecrets.add(JSON.parse(decryptLine(line, key)!));
  };
  const receive = (): void => {
    try {
      onRealDisk(readNewLines);
    } catch {
      unscopedSecrets.distrust();
    }
  };
  process.once("exit", () => {
    receive();
    if (offset > 0) unlinkSync(path);
  });
  return receive;
};

const warnOfLoss = (): void =>
  warn(
    "With --parallel, Cucumber writes Gherkin steps and errors in another process, which could not be told of this " +
      "one's secrets. Only those from the option secrets.env are scrubbed from them.",
  );

/** Tells the main process of a worker's secret. */
export const sendSecret = (text: string): void => {
  const [, key, path] = /^(\w+) (.+)/.exec(process.env[VARIABLE] ?? "") ?? [];
  if (!key || !path) return warnOfLoss();
  try {
    const line = encryptLine(JSON.stringify(text), Buffer.from(key, "hex"));
    onRealDisk(() => withFile(path, "a", (descriptor) => writeAll(descriptor, `${line}\n`)));
  } catch {
    warnOfLoss();
  }
};
