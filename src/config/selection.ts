// The variable ALLURE_SELECT.
import type { Label } from "allure-js-commons";

/** Holds for a test that has the label with one of the values or, if negated, with none of them. */
interface Condition {
  name: string;
  isNegated: boolean;
  values: string[];
}

/** A test is selected if each of the conditions holds. */
export interface Selection {
  text: string;
  conditions: Condition[];
}

const USAGE =
  'Write it like "epic=Shop,severity=critical|blocker,tag!=slow", and put a backslash before any of , | = \\ in a name or a value.';

const TOKEN = /\\[^]?|!=|[^]/gu;

const split = (tokens: readonly string[], ...separators: string[]): string[][] => {
  const parts: string[][] = [[]];
  for (const token of tokens) {
    if (separators.includes(token)) parts.push([]);
    else parts.at(-1)!.push(token);
  }
  return parts;
};

/** Without the spaces around it, unless they are escaped. */
const toText = (tokens: readonly string[]): string => {
  const isVisible = (token: string): boolean => token.trim() !== "";
  const kept = tokens.slice(Math.max(tokens.findIndex(isVisible), 0), tokens.findLastIndex(isVisible) + 1);
  return kept.map((token) => token.replace(/^\\/, "")).join("");
};

/** The condition, or what is wrong with it. */
const readCondition = (tokens: readonly string[]): Condition | string => {
  const written = `"${tokens.join("").trim()}"`;
  if (tokens.includes("\\")) return "it ends in a backslash";
  if (!toText(tokens)) return "a comma has no condition beside it";
  const [left, right, extra] = split(tokens, "=", "!=");
  if (!right) return `${written} has no = or !=`;
  if (extra) return `${written} has more than one =`;
  const [name, values] = [toText(left!), split(right, "|").map(toText)];
  if (!name) return `${written} names no label`;
  if (left!.includes("|")) return `${written} has a | in its label's name`;
  if (left!.includes("!")) return `${written} has a ! that is no part of !=`;
  return values.includes("") ? `${written} lacks a value` : { name, isNegated: tokens.includes("!="), values };
};

/** Reads a selection. One that cannot be understood is an error, since to ignore it would run every test. */
export const readSelection = (text: string | undefined): Selection | undefined => {
  if (!text?.trim()) return undefined;
  const conditions = split(text.match(TOKEN)!, ",").map((tokens) => {
    const condition = readCondition(tokens);
    if (typeof condition === "string") throw new Error(`ALLURE_SELECT="${text}" is malformed: ${condition}. ${USAGE}`);
    return condition;
  });
  return { text, conditions };
};

/** Whether a test with these labels is selected. */
export const matchesSelection = ({ conditions }: Selection, labels: readonly Label[]): boolean =>
  conditions.every(
    ({ name, isNegated, values }) =>
      labels.some((label) => label.name === name && values.includes(label.value)) !== isNegated,
  );

/** What fails a run in which a selection has left no test. */
export const describeEmptySelection = ({ text }: Selection, hasTestPlan: boolean): string =>
  `ALLURE_SELECT="${text}" matches no test${hasTestPlan ? " of the test plan" : ""}. Letter case counts, and so do ` +
  "only the labels that are known before a test runs.";
