import type { TestResult } from "allure-js-commons";
import { getTestResultHistoryId, type Writer } from "allure-js-commons/sdk/reporter";
import type { Buffer } from "node:buffer";
import { onRealDisk, readWhole } from "../../platform/node/disk.js";
import { scrubContent } from "../../results/held-texts.js";
import { scrubContainer, scrubGlobals } from "../../results/scrub.js";
import { scrubbing } from "../../results/write.js";
import { createResult } from "../../runtime/model.js";
import { Scope } from "../../runtime/scope.js";
import { openTest } from "../../runtime/tests.js";
import { isText, typeOfFile } from "../../values/content-types.js";
import { sealResult } from "./amend.js";
import { MergedTests } from "./merged-tests.js";
import { GuestSession } from "./session.js";

const identityOf = (result: TestResult): string => getTestResultHistoryId({ ...result, historyId: undefined });

/**
 * Makes an adapter's writer leave out the secrets that hold for the whole process.
 * @returns What writes the text attachments, which wait for it, as one can show the secrets of later tests.
 */
export const scrubWrites = (writer: Writer): (() => void) => {
  const session = new GuestSession({});
  const own: Writer = Object.create(writer);
  for (const name of ["writeResult", "writeGroup", "writeGlobals", "writeAttachment"] as const)
    Reflect.set(own, name, writer[name].bind(writer));
  const copyFile = writer.writeAttachmentFromPath.bind(writer);
  const texts = new Map<string, Buffer>();
  const merged = new MergedTests();

  writer.writeResult = (result) => {
    const before = identityOf(result);
    if (result.historyId === before) result.historyId = undefined;
    const { historyId } = result;
    sealResult(result, openTest(session, undefined, createResult("")));
    result.parameters.push(...merged.tellApart(before, identityOf(result)));
    result.historyId = historyId ?? identityOf(result);
    own.writeResult(result);
  };
  writer.writeGroup = (container) => {
    scrubbing(new Scope(session), (scrub) => scrubContainer(container, scrub));
    own.writeGroup(container);
  };
  writer.writeGlobals = (name, globals) => {
    scrubbing(new Scope(session), (scrub) => scrubGlobals(globals, scrub));
    own.writeGlobals(name, globals);
  };
  writer.writeAttachment = (name, content) => {
    if (isText(typeOfFile(name) ?? "", content)) texts.set(name, content);
    else own.writeAttachment(name, content);
  };
  writer.writeAttachmentFromPath = (name, path) => {
    const isMedia = !isText(typeOfFile(name) ?? "", new Uint8Array());
    if (isMedia) copyFile(name, path);
    else
      writer.writeAttachment(
        name,
        onRealDisk(() => readWhole(path)),
      );
  };
  return () => {
    const { secrets } = new Scope(session);
    for (const [name, content] of texts) own.writeAttachment(name, scrubContent(content, secrets));
    texts.clear();
  };
};
