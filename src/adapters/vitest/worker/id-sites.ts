import type { TestResult } from "allure-js-commons";
import type { RunnerTestCase } from "vitest";
import { idKeyOf } from "../../../results/case-numbers.js";
import type { IdClaim } from "../../../results/id-claims.js";
import { findAllureId } from "../../../results/identity.js";
import { type DeclaredTest, enclosingSuites } from "../declared-tests.js";

/** Enough to reach the user's line through `test.for` and the runner's own calls. */
const STACK_DEPTH = 20;

const captureStack = (): Error => {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = STACK_DEPTH;
  const error = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return error;
};

const pathOf = ({ suites, title }: DeclaredTest): string => [...suites, title].join(" ");

/** Works out where the ids of a file's tests are written, which tells the rows of one test from unrelated tests. */
export class IdSites {
  private readonly declarations = new Map<string, { error: Error; site: string }[]>();
  private readonly sites = new WeakMap<DeclaredTest, string>();

  constructor(private readonly file: string) {}

  /** To be called inside the call that declares the test. Plain tests that one line declares share their site. */
  declare(test: DeclaredTest): void {
    const id = test.ofClass ? undefined : findAllureId(test.metadata.labels);
    if (id === undefined) return;
    const known = this.declarations.get(id) ?? [];
    // A stack is formatted only when it is read, and so only for an id that comes again.
    const own = { error: captureStack(), site: pathOf(test) };
    const same = known.find(({ error }) => error.stack === own.error.stack);
    if (!same) this.declarations.set(id, [...known, own]);
    this.sites.set(test, (same ?? own).site);
  }

  /** What a finished and scrubbed result claims, if it has an id. */
  claimOf(task: RunnerTestCase, test: DeclaredTest, result: TestResult, hasParameters: boolean): IdClaim | undefined {
    const id = findAllureId(result.labels);
    if (id === undefined) return this.claimOfCase(result);
    const claim = { id, test: result.fullName!, file: this.file };
    const planned = test.ofClass?.test;
    if (planned?.id?.value === id)
      return { ...claim, site: planned.id.site, file: planned.id.heir ? undefined : this.file };
    const isRow = hasParameters || [task, ...enclosingSuites(task)].some(({ each }) => each);
    return { ...claim, site: planned?.method ?? this.sites.get(test) ?? (isRow ? "rows" : pathOf(test)) };
  }

  /** Within a file, the parameter `case` keeps the tests of one `testCaseId` apart. */
  private claimOfCase({ testCaseId: id, fullName, parameters }: TestResult): IdClaim | undefined {
    if (id === undefined) return undefined;
    return { id, caseKey: idKeyOf(id, parameters), test: fullName!, site: this.file, file: this.file };
  }
}
