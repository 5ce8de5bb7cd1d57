import type { Parameter } from "allure-js-commons";
import { getCaseParameters } from "../../results/case-numbers.js";

/** Keeps apart the tests that differ only in a secret. Once scrubbed, they would show as one test and its retry. */
export class MergedTests {
  /** The identities that scrubbing has made one, by what they have become. */
  private readonly origins = new Map<string, string[]>();

  /** The parameters to add to a result, given what it was known by before and after scrubbing. */
  tellApart(before: string, after: string): Parameter[] {
    if (before === after) return [];
    const origins = this.origins.get(after) ?? [];
    if (!origins.includes(before)) origins.push(before);
    this.origins.set(after, origins);
    return getCaseParameters(origins.indexOf(before) + 1);
  }
}
