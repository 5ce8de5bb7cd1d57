import type { Binding } from "../values/parameter-rules.js";
import type { Token } from "./source-tokens.js";

/** Splits what stands between two brackets at its own commas. A hole in a list is an empty item. */
export const splitItems = (tokens: readonly Token[]): Token[][] => {
  const items: Token[][] = [[]];
  for (const token of tokens) {
    if (token.text === "," && token.depth === tokens[0]!.depth) items.push([]);
    else items.at(-1)!.push(token);
  }
  return items.at(-1)!.length > 0 ? items : items.slice(0, -1);
};

/** What stands inside the bracket that the tokens start with. */
const inside = ([open, ...rest]: readonly Token[]): Token[] =>
  rest.slice(
    0,
    rest.findIndex(({ depth }) => depth === open!.depth),
  );

const unquote = (text: string): string => (/^["']/.test(text) ? text.slice(1, -1).replace(/\\(.)/g, "$1") : text);

const readTarget = (tokens: readonly Token[], at: number, path: readonly string[]): Binding[] => {
  const first = tokens[0]?.text;
  if (first === undefined) return [];
  if (first !== "{" && first !== "[") return [{ name: first, at, path }];
  const keys: string[] = [];
  return splitItems(inside(tokens)).flatMap((item, index): Binding[] => {
    const [head, next] = item.map(({ text }) => text);
    if (head === "...") return next === "{" || next === "[" ? [] : [{ name: next!, at, path, except: keys }];
    // Only running the code would tell a computed key.
    if (first === "{" && head === "[") return [];
    const key = first === "[" ? String(index) : unquote(head!);
    keys.push(key);
    return readTarget(first === "{" && next === ":" ? item.slice(2) : item, at, [...path, key]);
  });
};

/** The variables that the destructured ones among a function's parameters declare. */
export const readBindings = (parameters: readonly (readonly Token[])[]): Binding[] =>
  parameters.flatMap((tokens, at) => (/^[{[]$/.test(tokens[0]?.text ?? "") ? readTarget(tokens, at, []) : []));
