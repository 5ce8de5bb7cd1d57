import type { Parameter, TestResult } from "allure-js-commons";
import { MASK, matchesMasked } from "../values/matcher.js";
import { findAllureId } from "./identity.js";

const isTelling = ({ excluded }: Parameter): boolean => !excluded;

/** What Allure knows a test by, unless it goes by an id. */
const keyOf = (titles: readonly string[], parameters: readonly Parameter[]): string =>
  [titles.join(" "), ...parameters.flatMap(({ name, value, excluded }) => (excluded ? [] : [name, value]))].join("\0");

/** What Allure knows a test with an id by. It sorts the parameters, which unrelated tests may list in any order. */
export const idKeyOf = (id: string, parameters: readonly Parameter[]): string =>
  [
    "",
    id,
    ...parameters
      .filter(isTelling)
      .map(({ name, value }) => `${name}:${value}`)
      .sort(),
  ].join("\0");

/** The hidden parameter `case`, for the second and later of tests that would look alike. */
export const getCaseParameters = (number: number): Parameter[] =>
  number > 1 ? [{ name: "case", value: String(number), mode: "hidden" }] : [];

/** A test's place among those of its file. */
export interface DeclaredCase {
  readonly key: string;
  readonly index: number;
  /** 1 for the first test with this key. */
  readonly number: number;
  /** 1 for the first test with its id and its parameters, and for one with no id. */
  readonly idNumber: number;
}

/** A test as it is written, and so scrubbed. */
export interface EndedCase {
  titles: readonly string[];
  /** Its parameters are the declared ones, then those of its suites' hooks, then those that it set itself. */
  result: Pick<TestResult, "labels" | "parameters" | "testCaseId">;
  declaredCount: number;
  inheritedCount: number;
}

/**
 * Keeps the tests of one file apart where their names, ids and parameters would not: Allure shows such tests as one
 * test and its retries. Numbers come from the order of declaration, so that a filter does not shift them.
 */
export class CaseNumbers {
  private readonly keys: string[] = [];
  private readonly counts = new Map<string, number>();
  /** The test that was written under each key and number. */
  private readonly owners = new Map<string, DeclaredCase>();

  declare(titles: readonly string[], parameters: readonly Parameter[], id?: string): DeclaredCase {
    const key = keyOf(titles, parameters);
    const idNumber = id === undefined ? 1 : this.count(idKeyOf(id, parameters));
    return { key, number: this.count(key), idNumber, index: this.keys.push(key) - 1 };
  }

  /** The parameter `case`, for a test that needs one. */
  parameterFor(test: DeclaredCase, { titles, result, declaredCount, inheritedCount }: EndedCase): Parameter[] {
    const { parameters, labels, testCaseId } = result;
    const key = keyOf(titles, parameters.slice(0, declaredCount));
    const added = parameters.slice(declaredCount + inheritedCount).filter(isTelling);
    // Scrubbing can make tests alike that were not. Those are the ones that the scrubbed key could stand for.
    const byTitle =
      key === test.key ? test.number : this.keys.slice(0, test.index).filter((k) => matchesMasked(key, k)).length + 1;
    const declared = Math.max(byTitle, inheritedCount > 0 ? 1 : test.idNumber);
    const id = findAllureId(labels);
    const keys = [keyOf([key], added), ...(id === undefined ? [] : [idKeyOf(id, parameters)])];
    // The test has set it, and Allure goes by it in place of the titles.
    if (testCaseId !== undefined) keys.push(`testCaseId${idKeyOf(testCaseId, parameters)}`);
    const isTaken = (number: number): boolean =>
      keys.some((each) => (this.owners.get(`${number}\0${each}`) ?? test) !== test);

    // Run-time parameters usually tell twins apart. Whether they do shows only once two have ended alike, and so
    // does an id that is set at run time.
    let number = added.length > 0 && !added.some(({ value }) => value.includes(MASK)) ? 1 : declared;
    while (isTaken(number)) number = Math.max(number + 1, declared);
    for (const each of keys) this.owners.set(`${number}\0${each}`, test);
    return getCaseParameters(number);
  }

  private count(key: string): number {
    const number = (this.counts.get(key) ?? 0) + 1;
    this.counts.set(key, number);
    return number;
  }
}
