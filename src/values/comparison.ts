// The two sides of a failed assertion, written so that a diff by lines finds where they differ.
import { platform } from "../platform/current.js";
import { cutText, describeObject, formatValue } from "./format.js";
import { type Masking, reportSecret } from "./masking.js";
import { MASK } from "./matcher.js";
import { GETTER, isBytes, isList, isObject, namedMembers } from "./members.js";

const MAX_TEXT_LENGTH = 100_000;
const MAX_LINES = 100_000;
const MAX_DEPTH = 50;

/** How many equal lines may stand before the first that differs. */
const MAX_LEADING_LINES = 500;

const formatLeaf = (value: unknown): string => {
  if (typeof value === "string") return JSON.stringify(cutText(value, MAX_TEXT_LENGTH));
  if (typeof value === "bigint") return `${value}n`;
  if (value === GETTER) return "[Getter]";
  return Object.is(value, -0) ? "-0" : formatValue(value);
};

/** Writes a value with each member on a line of its own, and with its type where that is not a plain one. */
class LineWriter {
  readonly lines: string[] = [];
  private readonly ancestors: object[] = [];

  constructor(private readonly masking: Masking | undefined) {}

  write(value: unknown, lead = "", end = ""): void {
    const [lineCount, depth] = [this.lines.length, this.ancestors.length];
    try {
      if (isObject(value)) this.writeObject(value, lead, end);
      else this.add(lead + formatLeaf(value) + end);
    } catch {
      this.lines.length = lineCount;
      this.ancestors.length = depth;
      this.add(`${lead}[Unreadable]${end}`);
    }
  }

  private add(text: string): void {
    this.lines.push("  ".repeat(this.ancestors.length) + text);
  }

  private describe(value: object): string | undefined {
    if (this.ancestors.includes(value)) return "[Circular]";
    if (this.ancestors.length >= MAX_DEPTH) return "…";
    const isSecretName = this.masking?.isSecretName;
    // An object's own text could show a member that is to be masked.
    const hasSecret = isSecretName && !isList(value) && !isBytes(value) && Object.keys(value).some(isSecretName);
    return hasSecret ? undefined : describeObject(value);
  }

  private writeObject(value: object, lead: string, end: string): void {
    const description = this.describe(value);
    if (description !== undefined) return this.add(lead + description + end);
    const { toJSON } = value as { toJSON?: unknown };
    const plain: unknown = typeof toJSON === "function" ? toJSON.call(value) : value;
    if (!isObject(plain)) return this.write(plain, lead, end);
    const type: string = Object.getPrototypeOf(value)?.constructor?.name ?? "";
    const [open, close] = isList(plain) ? "[]" : "{}";
    this.add(`${lead}${["", "Object", "Array"].includes(type) ? "" : `${type} `}${open}`);
    this.ancestors.push(value);
    for (const [name, member] of this.membersOf(plain)) {
      if (this.lines.length >= MAX_LINES) break;
      this.write(member, name, ",");
    }
    this.ancestors.pop();
    this.add(close + end);
  }

  /** Named members are sorted, as their order makes no difference. */
  private *membersOf(value: object): Generator<[lead: string, member: unknown]> {
    if (isList(value)) {
      for (const item of value) yield ["", item];
      return;
    }
    const members = Array.from(namedMembers(value), ([key, member]): [string, unknown] => {
      const isSecret = typeof key === "string" && this.masking?.isSecretName?.(key);
      if (isSecret) reportSecret(member, this.masking!.onSecret);
      return [`${isObject(key) ? formatValue(key, this.masking) : formatLeaf(key)}: `, isSecret ? MASK : member];
    });
    yield* members.sort(([a], [b]) => (a < b ? -1 : Number(a > b)));
  }
}

const toLines = (value: unknown, masking: Masking | undefined): string[] => {
  const writer = new LineWriter(masking);
  writer.write(value);
  return writer.lines;
};

const toBytes = (value: ArrayBufferView | ArrayBuffer): Uint8Array =>
  platform.types.isAnyArrayBuffer(value)
    ? new Uint8Array(value)
    : new Uint8Array(value.buffer, value.byteOffset, value.byteLength);

/** Only the first byte that differs is shown, as scrubbing would not find a secret that is spelt in numbers. */
const compareBytes = (sides: (ArrayBufferView | ArrayBuffer)[]): string[] => {
  const [first, second] = sides.map(toBytes) as [Uint8Array, Uint8Array];
  const index = first.findIndex((byte, at) => at < second.length && byte !== second[at]);
  return [first, second].map(
    (bytes, side) => formatValue(sides[side]) + (index < 0 ? "" : ` with ${bytes[index]} at ${index}`),
  );
};

const compareLines = (sides: unknown[], masking: Masking | undefined): string[] => {
  const [first, second] = sides.map((side) => toLines(side, masking)) as [string[], string[]];
  const differing = first.findIndex((line, index) => line !== second[index]);
  const start = differing - MAX_LEADING_LINES;
  return [first, second].map((lines) => (start > 0 ? ["…", ...lines.slice(start)] : lines).join("\n"));
};

/** The texts of what an assertion found and of what it expected. It never throws. */
export const formatComparison = (
  actual: unknown,
  expected: unknown,
  masking?: Masking,
): { actual: string; expected: string } => {
  const sides = [actual, expected];
  let texts: string[];
  try {
    // Two texts stand as they are, but Allure 3 shows no comparison that has an empty side.
    if (sides.every((side): side is string => typeof side === "string" && side !== "")) texts = sides;
    else texts = sides.every(isBytes) ? compareBytes(sides) : compareLines(sides, masking);
  } catch {
    texts = sides.map((side) => formatValue(side, masking));
  }
  return { actual: cutText(texts[0]!, MAX_TEXT_LENGTH), expected: cutText(texts[1]!, MAX_TEXT_LENGTH) };
};
