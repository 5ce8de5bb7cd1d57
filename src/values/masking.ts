import { isBytes, isList, isObject, namedMembers, readMember, tagOf } from "./members.js";
import { platform } from "../platform/current.js";

/** Paths of members to mask, each split at its dots. */
export type MaskPaths = readonly (readonly string[])[];

/** What formatting needs to know about secrets, and where it reports those that it meets. */
export interface Masking {
  /** Whether a parameter or a member of this name is always secret. */
  isSecretName?: (name: string) => boolean;
  /** Called with each piece of text that is kept out of the report. */
  onSecret: (text: string) => void;
}

/** Bounds the search of one value, which may be a huge or an endless structure. */
const MAX_VISITS = 10_000;
const MAX_SECRET_BYTES = 64 * 1024;

const isUrl = (value: unknown): value is URL => isObject(value) && tagOf(value) === "URL";
const isUint8Array = (value: object): value is Uint8Array => tagOf(value) === "Uint8Array";

/** Reports each text and number in a secret value, so that it is scrubbed wherever else it shows up. */
export const reportSecret = (secret: unknown, onSecret: Masking["onSecret"]): void => {
  if (typeof secret === "string") return onSecret(secret);
  // A set visits what is added while it is iterated, each value once: a breadth-first walk that survives cycles.
  const queue = new Set([secret]);
  for (const value of queue) {
    try {
      if (typeof value === "string" || typeof value === "number" || typeof value === "bigint") onSecret(String(value));
      else if (isBytes(value)) {
        if (isUint8Array(value) && value.length <= MAX_SECRET_BYTES) onSecret(platform.decode(value, "utf8"));
      } else if (isUrl(value)) queue.add(value.href).add(value.password);
      else if (value instanceof String) queue.add(value.valueOf());
      else if (isObject(value)) {
        let visits = 0;
        for (const member of isList(value) ? value : namedMembers(value)) {
          if (queue.size >= MAX_VISITS || visits++ >= MAX_VISITS) break;
          queue.add(isList(value) ? member : (member as unknown[])[1]);
        }
      }
    } catch {
      // What cannot be read cannot be printed either.
    }
  }
};

/** The paths that go on below a member. An empty path among them means that the member itself is masked. */
export const pathsBelow = (paths: MaskPaths, name: string): MaskPaths =>
  paths.length === 0 ? paths : paths.filter((path) => path[0] === name).map((path) => path.slice(1));

/** The paths for an item of a list: lists are seen through, unless a path names the position. */
export const pathsOfItem = (paths: MaskPaths, index: number): MaskPaths =>
  paths.length === 0 ? paths : [...paths, ...pathsBelow(paths, String(index))];

export const isMasked = (paths: MaskPaths): boolean => paths.some((path) => path.length === 0);

/** Reports the masked members of a value, also those that its formatted text will not reach. */
export const reportMaskedMembers = (root: unknown, rootPaths: MaskPaths, onSecret: Masking["onSecret"]): void => {
  const queue: [unknown, MaskPaths][] = [[root, rootPaths]];
  for (const [value, paths] of queue) {
    try {
      if (isMasked(paths)) reportSecret(value, onSecret);
      else if (isObject(value) && isList(value)) {
        let index = 0;
        for (const item of value) {
          if (queue.length >= MAX_VISITS) break;
          queue.push([item, pathsOfItem(paths, index++)]);
        }
      } else if (isObject(value)) {
        for (const name of new Set(paths.map(([first = ""]) => first))) {
          queue.push([readMember(value, name), pathsBelow(paths, name)]);
        }
      }
    } catch {
      // A throwing getter gives nothing away.
    }
  }
};
