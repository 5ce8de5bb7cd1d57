import type { Parameter } from "allure-js-commons";
import { MASK, matchesMasked } from "../values/matcher.js";

/** What Allure tells tests apart by. */
const keyOf = (titles: readonly string[], parameters: readonly Parameter[]): string =>
  [titles.join(" "), ...parameters.flatMap(({ name, value, excluded }) => (excluded ? [] : [name, value]))].join("\0");

/** A test's place among those of its file. */
export interface DeclaredCase {
  readonly key: string;
  readonly index: number;
  /** 1 for the first test with this key. */
  readonly number: number;
}

/**
 * Keeps the tests of one file apart where their names and parameters would not: Allure shows such tests as one test
 * and its retries. Numbers come from the order of declaration, so that a filter does not shift them.
 */
export class CaseNumbers {
  private readonly keys: string[] = [];
  private readonly counts = new Map<string, number>();
  private readonly reported = new Map<string, DeclaredCase>();

  declare(titles: readonly string[], parameters: readonly Parameter[]): DeclaredCase {
    const key = keyOf(titles, parameters);
    const number = (this.counts.get(key) ?? 0) + 1;
    this.counts.set(key, number);
    return { key, number, index: this.keys.push(key) - 1 };
  }

  /**
   * The hidden parameter `case`, for a test that needs one.
   * @param titles As written to the result, so scrubbed.
   * @param declared The declared parameters, scrubbed.
   * @param added The parameters that the test set at run time, scrubbed.
   */
  parameterFor(test: DeclaredCase, titles: readonly string[], declared: Parameter[], added: Parameter[]): Parameter[] {
    const key = keyOf(titles, declared);
    // Scrubbing can make tests alike that were not. Those are the ones that the scrubbed key could stand for.
    const number =
      key === test.key ? test.number : this.keys.slice(0, test.index).filter((k) => matchesMasked(key, k)).length + 1;
    const asParameter: Parameter[] = [{ name: "case", value: String(number), mode: "hidden" }];
    const telling = added.filter(({ excluded }) => !excluded);
    if (telling.length === 0 || telling.some(({ value }) => value.includes(MASK))) return number > 1 ? asParameter : [];
    if (key === test.key && this.counts.get(key) === 1) return [];
    // Run-time parameters usually tell twins apart. Whether they do shows only once two have ended alike.
    const identity = keyOf([key], telling);
    const first = this.reported.get(identity) ?? test;
    this.reported.set(identity, first);
    return first === test ? [] : asParameter;
  }
}
