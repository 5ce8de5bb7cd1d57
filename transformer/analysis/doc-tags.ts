import type { Node } from "@babel/types";
import { DOC_TAG_NAMES, type DocTag, type DocTagName } from "../../src/metadata/facts.js";
import type { Report } from "../problem.js";
import { type DocComment, getProse, withoutCode } from "../syntax/doc-comments.js";
import { getMemberName } from "../syntax/members.js";
import { parseExpression } from "../syntax/parse.js";
import { findClosest } from "./spelling.js";

/** Something in a doc comment that is meant as one of our tags. */
export interface WrittenTag {
  readonly name: string;
  /** In the file. */
  readonly offset: number;
  /** With the parentheses. Empty for a bare tag; the rest of the comment if they never close. */
  readonly argumentText: string;
  /** Whether no prose comes before it on its line. */
  readonly leadsLine: boolean;
}

const OURS = /^al+ure\w/i;
const ARGUMENT_TOKEN = /"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'|`(?:\\[^]|[^`\\])*`|[()]/g;

const readArgumentText = (text: string, offset: number): string => {
  const rest = text.slice(offset);
  if (!/^[ \t]*\(/.test(rest)) return "";
  let depth = 0;
  for (const { 0: token, index } of rest.matchAll(ARGUMENT_TOKEN)) {
    if (token === "(") depth++;
    if (token === ")" && --depth === 0) return rest.slice(0, index + 1);
  }
  return rest;
};

const scan = (comment: DocComment): { tags: WrittenTag[]; proseEnd: number } => {
  const text = withoutCode(comment);
  const tags: WrittenTag[] = [];
  let proseEnd = text.length;
  let readUpTo = 0;
  let inExample = false;
  for (const { 0: match, 1: name, index } of text.matchAll(/(?<!\S)@(\w+)/g)) {
    if (index < readUpTo) continue;
    const end = index + match.length;
    const leadsLine = /(?:^|\n)[ \t]*$/.test(text.slice(readUpTo, index));
    if (!OURS.test(name!)) {
      if (!leadsLine) continue;
      // An example runs up to the next standard tag. Those are in lower case, and decorators in it seldom are.
      if (/^[a-z]/.test(name!)) inExample = name === "example";
    } else {
      const argumentText = readArgumentText(comment.text, end);
      const isMention = !argumentText && !leadsLine && !/^[ \t]*(?:$|[\r\n@])/.test(text.slice(end));
      if (inExample || isMention) continue;
      tags.push({ name: name!, offset: comment.start + index, argumentText, leadsLine });
      readUpTo = end + argumentText.length;
    }
    proseEnd = Math.min(proseEnd, index);
  }
  return { tags, proseEnd };
};

/** Our tags in a comment. Those in code spans, in an `@example` or in the middle of a sentence are only text. */
export const findTags = (comment: DocComment): readonly WrittenTag[] => scan(comment).tags;

/** The text before the first tag, from the nearest of a declaration's comments that has any. */
export const readProse = (comments: readonly DocComment[]): string | undefined =>
  comments.map((comment) => getProse(comment, scan(comment).proseEnd)).findLast(Boolean);

const evaluate = (node: Node | null, reject: (node: Node) => void): unknown => {
  switch (node?.type) {
    case undefined:
      return undefined;
    case "StringLiteral":
    case "NumericLiteral":
    case "BooleanLiteral":
      return node.value;
    case "NullLiteral":
      return null;
    case "Identifier":
      return node.name === "undefined" ? undefined : reject(node);
    case "TemplateLiteral":
      return node.expressions.length === 0 ? node.quasis[0]!.value.cooked : reject(node);
    case "UnaryExpression":
      return node.operator === "-" && node.argument.type === "NumericLiteral" ? -node.argument.value : reject(node);
    case "ArrayExpression":
      return node.elements.map((element) => evaluate(element, reject));
    case "ObjectExpression":
      return Object.fromEntries(
        node.properties.map((property) => {
          const key = getMemberName(property);
          const isPlain = property.type === "ObjectProperty" && key !== undefined;
          return [key, isPlain ? evaluate(property.value, reject) : reject(property)];
        }),
      );
    default:
      return reject(node!);
  }
};

const readArguments = ({ name, offset, argumentText }: WrittenTag, report: Report): unknown[] => {
  if (!argumentText) return [];
  const call = `${name}${argumentText}`;
  let nodes: Node[];
  try {
    const expression = parseExpression(call);
    nodes = expression.type === "CallExpression" ? expression.arguments : [expression];
  } catch {
    report(offset, `The arguments of @${name} cannot be read. Close every quote and bracket, as in @${name}("text").`);
    return [];
  }
  const reject = (node: Node): void =>
    report(
      offset + "@".length + node.start!,
      `@${name} in a doc comment takes only literals, and \`${call.slice(node.start!, node.end!)}\` is not one. ` +
        "Write the value out, or put the decorator on an abstract class and implement that.",
    );
  return nodes.map((node) => evaluate(node, reject));
};

/** Whether a name is that of a decorator that a doc comment may hold. */
export const isDocTagName = (name: string): name is DocTagName => (DOC_TAG_NAMES as readonly string[]).includes(name);

const describeUnknown = (name: string): string => {
  if (name === "AllureMeta" || name === "AllureImplements") {
    return `@${name} cannot be written in a doc comment. Extend an interface or a decorated class that has the metadata.`;
  }
  const closest = findClosest(name, DOC_TAG_NAMES);
  const remedy = closest ? `Did you mean @${closest}?` : `The tags are: ${DOC_TAG_NAMES.join(", ")}.`;
  return `@${name} is not an Allure tag. ${remedy} If it is only text, put it in backticks.`;
};

/** The decorators written in a declaration's comments, top to bottom. Unknown names and non-literals are reported. */
export const readTags = (comments: readonly DocComment[], report: Report): DocTag[] =>
  comments.flatMap(findTags).flatMap((tag): DocTag[] => {
    if (isDocTagName(tag.name)) return [[tag.name, ...readArguments(tag, report)]];
    report(tag.offset, describeUnknown(tag.name));
    return [];
  });
