/** A test that has an `ALLURE_ID`, or has set its `testCaseId`. */
export interface IdClaim {
  id: string;
  /** Given for a `testCaseId`, which any tests may share if their parameters differ: the id with the parameters. */
  caseKey?: string;
  /** What the user knows the test by. */
  test: string;
  /** Where the id is written. Rows of one test, and classes that inherit it, have the same. */
  site: string;
  /** The test's file. There is none for an inherited id, which tests of any file may share. */
  file: string | undefined;
}

const areRelated = (a: IdClaim, b: IdClaim): boolean => a.site === b.site && (!a.file || !b.file || a.file === b.file);

/** Finds the ids that are written on more than one test. */
export class IdClaims {
  private readonly claims = new Map<string, IdClaim[]>();

  /** @returns What to tell the user, the first time that a test turns up with the id of an unrelated one. */
  add(claim: IdClaim): string | undefined {
    const key = claim.caseKey ?? claim.id;
    const known = this.claims.get(key) ?? [];
    const related = known.find((each) => areRelated(each, claim));
    if (related) {
      related.file ??= claim.file;
      return undefined;
    }
    this.claims.set(key, [...known, { ...claim }]);
    if (!known[0]) return undefined;
    const [first, second] = [known[0].test, claim.test].sort();
    const id = claim.caseKey ? `${claim.id} (a testCaseId)` : claim.id;
    return (
      `The Allure id ${id} is on two unrelated tests, "${first}" and "${second}". Allure 3 can take them for ` +
      "one test and its retry, which hides a failure. Give each an id of its own."
    );
  }
}
