import type { Binding } from "../values/parameter-rules.js";
import { readBindings, splitItems } from "./source-bindings.js";
import { type Token, tokenize } from "./source-tokens.js";
import type { Site } from "./store.js";

/** What a function's source says of its parameters. */
interface Declared {
  names: string[];
  bindings: Binding[];
}

/** Reads parameters up to the bracket that closes a list opened at `depth`. */
const readList = (tokens: Iterable<Token>, depth: number): Declared => {
  const inside: Token[] = [];
  for (const token of tokens) {
    if (token.depth === depth) break;
    inside.push(token);
  }
  const parameters = splitItems(inside);
  const names = parameters.map((parameter, index) => {
    const prefix = parameter[0]?.text === "..." ? "..." : "";
    const text = parameter[prefix ? 1 : 0]?.text ?? "{";
    return prefix + (text === "{" || text === "[" ? `arg${index}` : text);
  });
  return { names, bindings: readBindings(parameters) };
};

const readDeclared = (tokens: Generator<Token>, isClass: boolean): Declared | undefined => {
  let [earlier, previous] = ["", ""];
  for (let next = tokens.next(); !next.done; next = tokens.next()) {
    const { text, depth } = next.value;
    if (isClass) {
      const opensConstructor = text === "(" && depth === 1 && previous === "constructor" && earlier !== ".";
      if (opensConstructor) return readList(tokens, 1);
    } else if (depth === 0) {
      if (text === "(") return readList(tokens, 0);
      if (text === "=>") return { names: [previous], bindings: [] };
    }
    [earlier, previous] = [previous, text];
  }
  return undefined;
};

/** What compilers call the parameters of a function that only passes them on: `user_1`, `_x2`, `_a`, `_0`, `...args`. */
const STAND_IN = /^(_[a-z]?\d*|.+_\d+|\.\.\..+)$/;

const passesOn = (source: string, names: readonly string[]): boolean => {
  if (!names.every((name) => STAND_IN.test(name))) return false;
  const passed = Array.from(source.matchAll(/\bthis\s*,\s*(?:\.\.\.)?([\w$]+)/g), ([, name]) => name);
  return passed.includes("arguments") || passed.some((name) => names[0] === `...${name}`);
};

/** An `async` method compiled for an older target hands its arguments to a generator, which has the real parameters. */
const readGenerator = (source: string): Declared | undefined => {
  const start = /(?:\(this, ?arguments, ?(?:void 0, ?)?|async_?to_?generator\S*\()function\s*\*?\s*(?=\()/i.exec(
    source,
  );
  const declared = start && readDeclared(tokenize(source.slice(start.index + start[0].length)), false);
  return declared && declared.names.length > 0 ? declared : undefined;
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

const readSource = (fn: Function): Declared | undefined => {
  const source = Function.prototype.toString.call(fn);
  const isClass = /^class\b(?!\s*\()/.test(source);
  const outer = readDeclared(tokenize(source), isClass);
  if (!outer || isClass || !source.includes("arguments")) return outer;
  const { names, bindings } = (passesOn(source, outer.names) && readGenerator(source)) || outer;
  return { names: addNamesFromBody(source, names), bindings };
};

/** Parameter names from a function's or a class's source. Undefined for a class with no constructor of its own. */
export const readParameterNames = (fn: Function): string[] | undefined => readSource(fn)?.names;

/** Whether a function only stands for another, whose parameters' names cannot be read from it. */
export const hidesNames = (fn: Function): boolean => {
  const names = sourceParameterNames(fn);
  const source = Function.prototype.toString.call(fn);
  if (!names || readGenerator(source)) return false;
  return passesOn(source, names) || source.endsWith("{ [native code] }");
};

const bySource = new WeakMap<Function, Declared | undefined>();

const readOnce = (fn: Function): Declared | undefined => {
  if (!bySource.has(fn)) bySource.set(fn, readSource(fn));
  return bySource.get(fn);
};

/** The names of a function's parameters, read once. */
export const sourceParameterNames = (fn: Function): readonly string[] | undefined => readOnce(fn)?.names;

/** The variables of a site's destructured parameters: the transformer's, or else those in the source. */
export const bindingsOf = ({ parameters, bindings, source }: Partial<Site>): readonly Binding[] => {
  if (bindings || !source || parameters?.every((name, index) => name !== `arg${index}`)) return bindings ?? [];
  return readOnce(source)?.bindings ?? [];
};

/** A site's parameter names: the transformer's, or else those in the source. */
export const parameterNamesOf = (site: Site): readonly string[] | undefined =>
  site.parameters ?? (site.source && sourceParameterNames(site.source));

/** The position of a parameter at a site, or -1. */
export const parameterIndex = (site: Site, parameter: string | number): number =>
  typeof parameter === "number"
    ? parameter
    : (parameterNamesOf(site) ?? []).findIndex((name) => name === parameter || name === `...${parameter}`);
