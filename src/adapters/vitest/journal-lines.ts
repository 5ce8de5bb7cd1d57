// Each line of a journal is encrypted on its own, so a write that fails costs no other line.
import { Buffer } from "node:buffer";
import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto";

const CIPHER = "aes-256-gcm";
const VECTOR_LENGTH = 12;
const TAG_LENGTH = 16;

/** Some records as one line, without its end. */
export const encryptLine = (records: string, key: Buffer): string => {
  const vector = randomBytes(VECTOR_LENGTH);
  const cipher = createCipheriv(CIPHER, key, vector);
  return Buffer.concat([vector, cipher.update(records), cipher.final(), cipher.getAuthTag()]).toString("base64");
};

/** Undefined for a line that is damaged. */
export const decryptLine = (line: string, key: Buffer): string | undefined => {
  try {
    const bytes = Buffer.from(line, "base64");
    const decipher = createDecipheriv(CIPHER, key, bytes.subarray(0, VECTOR_LENGTH), { authTagLength: TAG_LENGTH });
    decipher.setAuthTag(bytes.subarray(-TAG_LENGTH));
    return Buffer.concat([decipher.update(bytes.subarray(VECTOR_LENGTH, -TAG_LENGTH)), decipher.final()]).toString();
  } catch {
    return undefined;
  }
};
