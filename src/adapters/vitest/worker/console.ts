// The option `attachConsole`. Vitest's own record of the console is batched, and cannot tell concurrent tests apart.
import { platform } from "../../../platform/current.js";
import { shared } from "../../../platform/shared.js";
import { attachValue } from "../../../runtime/attachments.js";
import { currentFrame } from "../../../runtime/context.js";
import { describeError } from "../../../runtime/failures.js";
import type { Scope } from "../../../runtime/scope.js";
import { formatValue } from "../../../values/format.js";
import { stripTerminalCodes } from "../../../values/terminal-codes.js";

/** On Node the other methods, such as `table` and `trace`, call one of these. */
const STREAMS = {
  log: "stdout",
  info: "stdout",
  debug: "stdout",
  dir: "stdout",
  warn: "stderr",
  error: "stderr",
} as const;

type Method = keyof typeof STREAMS;
type Lines = Record<(typeof STREAMS)[Method], string[]>;

const state = shared("console", () => ({ watched: new WeakSet<object>(), lines: new WeakMap<Scope, Lines>() }));

/** Values are written as parameters are, so that `secrets.names` holds, and a secret has a spelling that is known. */
const toLine = (args: unknown[], { policy }: Scope): string => {
  const [first, ...rest] = args.length > 0 ? args : [""];
  const toText = (value: unknown): string => {
    if (typeof value === "string") return value;
    const trace = platform.types.isNativeError(value) ? describeError(value, policy).trace : undefined;
    return trace ?? formatValue(value, policy);
  };
  const fill = (specifier: string): string => {
    if (specifier === "%%") return "%";
    if (rest.length === 0) return specifier;
    const text = toText(rest.shift());
    return specifier === "%c" ? "" : text;
  };
  const lead = typeof first === "string" && rest.length > 0 ? first.replace(/%[sdifjoOc%]/g, fill) : toText(first);
  return stripTerminalCodes([lead, ...rest.map(toText)].join(" "));
};

const note = (method: Method, args: unknown[]): void => {
  const scope = currentFrame()?.scope;
  if (!scope?.test) return;
  if (!state.lines.has(scope)) state.lines.set(scope, { stdout: [], stderr: [] });
  state.lines.get(scope)![STREAMS[method]].push(toLine(method === "dir" ? args.slice(0, 1) : args, scope));
};

/** Notes what each test logs from now on. It is still printed. */
export const watchConsole = (): void => {
  if (state.watched.has(console)) return;
  state.watched.add(console);
  for (const method of Object.keys(STREAMS) as Method[]) {
    const print: Function = console[method];
    console[method] = (...args: unknown[]): void => {
      note(method, args);
      print.apply(console, args);
    };
  }
};

/** Attaches what a test has logged. Like any text, it is scrubbed as the test is written. */
export const attachConsole = (scope: Scope): void => {
  for (const [name, lines] of Object.entries(state.lines.get(scope) ?? {})) {
    if (lines.length > 0) attachValue(scope.root, `${lines.join("\n")}\n`, { name, contentType: "text/plain" });
  }
};
