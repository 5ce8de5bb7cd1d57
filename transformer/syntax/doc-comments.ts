import type { Comment, Node } from "@babel/types";
import { getDecorators } from "./members.js";
import { skipTrivia } from "./walk.js";

/** A comment that opens with two stars. */
export interface DocComment {
  /** The offset of `text` in the file. */
  readonly start: number;
  /** The content, with the star that starts each line turned into a space, so that offsets hold. */
  readonly text: string;
}

/** A file's doc comments, by the offset of the token that follows them. */
export type DocComments = ReadonlyMap<number, readonly DocComment[]>;

/** Indexes the doc comments among a file's comments. */
export const indexDocComments = (text: string, comments: readonly Comment[]): DocComments => {
  const docs = new Map<number, DocComment[]>();
  for (const { type, value, start, end } of comments) {
    if (type !== "CommentBlock" || !value.startsWith("*")) continue;
    const token = skipTrivia(text, end!);
    const content = value.slice(1).replace(/(?<=\n[ \t]*)\*/g, " ");
    docs.set(token, [...(docs.get(token) ?? []), { start: start! + "/**".length, text: content }]);
  }
  return docs;
};

/** A declaration's doc comments, whether they stand above, between or below its decorators. */
export const getDocComments = (
  { text, docs }: { text: string; docs: DocComments },
  node: Node,
  statement: Node = node,
): readonly DocComment[] => {
  if (docs.size === 0) return [];
  const offsets = new Set([statement.start!, node.start!]);
  for (const { start, end } of getDecorators(node)) offsets.add(start!).add(skipTrivia(text, end!));
  return [...offsets].toSorted((a, b) => a - b).flatMap((offset) => docs.get(offset) ?? []);
};

const blank = (text: string): string => text.replace(/[^\r\n]/g, "_");

/** The comment's text at the same length, with code spans, fenced blocks and inline tags made unreadable. */
export const withoutCode = ({ text }: DocComment): string =>
  text.replace(/```[^]*?```|~~~[^]*?~~~|`[^`\n]*`|\{@[^}\n]*\}/g, blank);

/** The Markdown of a comment up to `end`, without the indentation that the comment itself adds. */
export const getProse = ({ text }: DocComment, end: number): string => {
  const [first = "", ...rest] = text.slice(0, end).split(/\r?\n/);
  const indents = rest.filter((line) => line.trim()).map((line) => line.search(/\S/));
  const indent = Math.min(...indents);
  return [first, ...rest.map((line) => line.slice(indent))].join("\n").trim();
};
