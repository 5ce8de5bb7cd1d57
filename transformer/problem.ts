/** A mistake in the user's source. The message gives the cause and the remedy. */
export interface Problem {
  readonly file: string;
  /** From 1. */
  readonly line: number;
  /** From 1. */
  readonly column: number;
  readonly message: string;
}

/** Takes a fault and its offset in the file. */
export type Report = (offset: number, message: string) => void;

/** Places a message at an offset into a file's text. */
export const createProblem = (source: { file: string; text: string }, offset: number, message: string): Problem => {
  const lines = source.text
    .slice(0, offset)
    .replace(/^\uFEFF/, "")
    .split("\n");
  return { file: source.file, line: lines.length, column: lines.at(-1)!.length + 1, message };
};

/** The `file:line:column` form that terminals and editors turn into a link. */
const formatProblem = ({ file, line, column, message }: Problem): string => `${file}:${line}:${column}: ${message}`;

/** One error for all of a file's problems, without a stack, since the fault is not in the frames that it would list. */
export const toError = (problems: readonly Problem[]): Error => {
  const error = new Error([...new Set(problems.map(formatProblem))].join("\n"));
  error.stack = `Error: ${error.message}`;
  return error;
};
