import { statSync } from "node:fs";
import { TextDecoder } from "node:util";
import { parse, type ParseError, printParseErrorCode } from "jsonc-parser";
import { onRealDisk, readWhole } from "../platform/node/disk.js";

const MEGABYTE = 1024 * 1024;

/** JSON starts with an ASCII character, so UTF-16 shows in the first two bytes even with no byte-order mark. */
const detectEncoding = ([first, second]: Buffer): string => {
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8";
};

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split(/\r\n|\r|\n/).length;

const decode = (bytes: Buffer, subject: string): string => {
  const encoding = detectEncoding(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    const line = lineAt(text, text.indexOf("\uFFFD"));
    throw new Error(`${subject}, line ${line}: the text is neither UTF-8 nor UTF-16. Save the file as UTF-8.`);
  }
};

/**
 * Reads JSON as people save it: in UTF-8 or UTF-16, with a byte-order mark, comments and trailing commas.
 * @param subject Names the file in messages.
 */
export const readJsonFile = (path: string, subject: string, limitInMegabytes: number): unknown => {
  let bytes: Buffer | undefined;
  try {
    bytes = onRealDisk(() => (statSync(path).size <= limitInMegabytes * MEGABYTE ? readWhole(path) : undefined));
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    throw new Error(`${subject} ${code === "ENOENT" ? "does not exist." : `cannot be read: ${message}`}`, { cause });
  }
  if (!bytes) throw new Error(`${subject} is larger than the limit of ${limitInMegabytes} MB.`);
  const text = decode(bytes, subject);
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  if (!errors[0]) return value;
  const problem = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, " $&");
  throw new Error(`${subject}, line ${lineAt(text, errors[0].offset)}: not valid JSON (${problem.toLowerCase()}).`);
};
