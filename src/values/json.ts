import { formatValue } from "./format.js";
import { type Masking, reportSecret } from "./masking.js";
import { MASK } from "./matcher.js";
import { isObject } from "./members.js";
import { platform } from "../platform/current.js";

const toPlain = (value: object): unknown => {
  if (platform.types.isMap(value))
    return Object.fromEntries([...value].map(([key, member]) => [formatValue(key), member]));
  if (platform.types.isSet(value)) return [...value];
  return platform.types.isNativeError(value) ? { ...value, name: value.name, message: value.message } : value;
};

/** A whole value as indented JSON, for an attachment. It copes with Map, Set, BigInt, Error and cycles. */
export const toJsonText = (root: unknown, masking: Masking): string => {
  const ancestors: { original: object; plain: unknown }[] = [];
  function replace(this: unknown, key: string, value: unknown): unknown {
    while (ancestors.length > 0 && ancestors.at(-1)?.plain !== this) ancestors.pop();
    if (masking.isSecretName?.(key)) {
      reportSecret(value, masking.onSecret);
      return MASK;
    }
    if (typeof value === "bigint") return String(value);
    if (!isObject(value)) return value;
    if (ancestors.some(({ original }) => original === value)) return "[Circular]";
    const plain = toPlain(value);
    ancestors.push({ original: value, plain });
    return plain;
  }
  return JSON.stringify(root, replace, 2) ?? JSON.stringify(formatValue(root));
};
