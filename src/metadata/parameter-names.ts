import type { Site } from "./store.js";

// A slash starts a regular expression only where an operand is due.
const TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|(?<=(?:[=(,:[!&|?{;>]|\breturn)\s*)\/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\\n])+\/|[\p{ID_Continue}$#]+|\.\.\.|=>|\S/gu;
const TEMPLATE_TEXT = /(?:\\[^]|\$(?!\{)|[^`\\$])*(`|\$\{)/y;

interface Token {
  text: string;
  /** How many brackets are open around it. A bracket is outside its own pair. */
  depth: number;
}

function* tokenize(source: string): Generator<Token> {
  const open: string[] = [];
  for (let position = 0; ;) {
    TOKEN.lastIndex = position;
    const text = TOKEN.exec(source)?.[0];
    if (text === undefined) return;
    position = TOKEN.lastIndex;
    if (text.startsWith("//") || text.startsWith("/*")) continue;
    const closed = ")]}".includes(text) ? open.pop() : undefined;
    if (text === "`" || closed === "${") {
      TEMPLATE_TEXT.lastIndex = position;
      const end = TEMPLATE_TEXT.exec(source)?.[1];
      if (end === undefined) return;
      position = TEMPLATE_TEXT.lastIndex;
      if (end === "${") open.push(end);
      continue;
    }
    yield { text, depth: open.length };
    if ("([{".includes(text)) open.push(text);
  }
}

/** Reads names up to the bracket that closes a parameter list opened at `depth`. */
const readList = (tokens: Iterable<Token>, depth: number): string[] => {
  const names: string[] = [];
  let prefix: string | undefined = "";
  for (const { text, depth: inner } of tokens) {
    if (inner === depth) break;
    if (inner > depth + 1) continue;
    if (text === ",") prefix = "";
    else if (prefix !== undefined && text === "...") prefix = text;
    else if (prefix !== undefined) {
      names.push(prefix + (text === "{" || text === "[" ? `arg${names.length}` : text));
      prefix = undefined;
    }
  }
  return names;
};

/** Parameter names from a function's or a class's source. Undefined for a class with no constructor of its own. */
export const readParameterNames = (fn: Function): string[] | undefined => {
  const source = Function.prototype.toString.call(fn);
  const isClass = /^class\b(?!\s*\()/.test(source);
  const tokens = tokenize(source);
  let [earlier, previous] = ["", ""];
  for (let next = tokens.next(); !next.done; next = tokens.next()) {
    const { text, depth } = next.value;
    if (isClass) {
      const opensConstructor = text === "(" && depth === 1 && previous === "constructor" && earlier !== ".";
      if (opensConstructor) return readList(tokens, 1);
    } else if (depth === 0) {
      if (text === "(") return readList(tokens, 0);
      if (text === "=>") return [previous];
    }
    [earlier, previous] = [previous, text];
  }
  return undefined;
};

const namesBySource = new WeakMap<Function, readonly string[] | undefined>();

/** The names of a function's parameters, read once. */
export const sourceParameterNames = (fn: Function): readonly string[] | undefined => {
  if (!namesBySource.has(fn)) namesBySource.set(fn, readParameterNames(fn));
  return namesBySource.get(fn);
};

/** A site's parameter names: the transformer's, or else those in the source. */
export const parameterNamesOf = (site: Site): readonly string[] | undefined =>
  site.parameters ?? (site.source && sourceParameterNames(site.source));

/** The position of a parameter at a site, or -1. */
export const parameterIndex = (site: Site, parameter: string | number): number =>
  typeof parameter === "number"
    ? parameter
    : (parameterNamesOf(site) ?? []).findIndex((name) => name === parameter || name === `...${parameter}`);
