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

const readDeclaredNames = (tokens: Generator<Token>, isClass: boolean): string[] | undefined => {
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

/** What compilers call the parameters of a function that only passes them on: `user_1`, `_x2`, `_0`, `...args`. */
const STAND_IN = /^(_x?\d*|.+_\d+|\.\.\..+)$/;

const passesOn = (source: string, names: readonly string[]): boolean => {
  if (!names.every((name) => STAND_IN.test(name))) return false;
  const passed = Array.from(source.matchAll(/\bthis\s*,\s*(?:\.\.\.)?([\w$]+)/g), ([, name]) => name);
  return passed.includes("arguments") || passed.some((name) => names[0] === `...${name}`);
};

/** An `async` method compiled for an older target hands its arguments to a generator, which has the real parameters. */
const readGeneratorNames = (source: string): string[] | undefined => {
  const start = /(?:\(this, ?arguments, ?(?:void 0, ?)?|async_?to_?generator\S*\()function\s*\*?\s*(?=\()/i.exec(
    source,
  );
  const names = start && readDeclaredNames(tokenize(source.slice(start.index + start[0].length)), false);
  return names && names.length > 0 ? names : undefined;
};

/** For an older target, a parameter with a default, those after it and a rest are read from `arguments` in the body. */
const addNamesFromBody = (source: string, names: string[]): string[] => {
  if (names.at(-1)?.startsWith("...")) return names;
  for (const [, name, index] of source.matchAll(/([\w$]+) = _?arguments\d*\.length > (\d+)/g)) {
    if (Number(index) === names.length) names.push(name!);
  }
  const [, rest, index = 0] = /([\w$]+)\[_\w+(?: - (\d+))?\] = _?arguments\d*\[/.exec(source) ?? [];
  return rest && Number(index) === names.length ? [...names, `...${rest}`] : names;
};

/** Parameter names from a function's or a class's source. Undefined for a class with no constructor of its own. */
export const readParameterNames = (fn: Function): string[] | undefined => {
  const source = Function.prototype.toString.call(fn);
  const isClass = /^class\b(?!\s*\()/.test(source);
  const names = readDeclaredNames(tokenize(source), isClass);
  if (!names || isClass || !source.includes("arguments")) return names;
  return addNamesFromBody(source, (passesOn(source, names) && readGeneratorNames(source)) || names);
};

/** Whether a function only stands for another, whose parameters' names cannot be read from it. */
export const hidesNames = (fn: Function): boolean => {
  const names = sourceParameterNames(fn);
  const source = Function.prototype.toString.call(fn);
  if (!names || readGeneratorNames(source)) return false;
  return passesOn(source, names) || source.endsWith("{ [native code] }");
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
