// Keeps track of which classes with tests are run, so that one that lacks its `TestClass` can be named.
import { classChain, declarationsOf, getLineage } from "../metadata/lineage.js";
import type { AnyClass } from "../metadata/entries.js";
import { type Declaration, findDeclaration, type Member } from "../metadata/store.js";
import { shared } from "../platform/shared.js";

/** What one test file did with its classes, by their names. */
export interface ClassUsage {
  /** Those that have tests and no `TestClass`. */
  withTests: string[];
  /** The test classes, with their base classes and interfaces. */
  used: string[];
}

const state = shared("class usage", () => ({
  /** Names are known only once a class is complete. */
  unplanned: new Set<Declaration>(),
  /** A module with a base class can be loaded once for many files. */
  withTests: new Set<string>(),
  used: new Set<string>(),
}));

/** Notes that a method is a test. */
export const noteTest = (site: Declaration | Member): void => {
  if ("parent" in site) state.unplanned.add(site.parent);
};

/** Notes that a class is run. */
export const noteTestClass = (owner: AnyClass): void => {
  state.unplanned.delete(findDeclaration(owner)!);
  for (const { name } of [...classChain(owner), ...declarationsOf(getLineage(owner))]) state.used.add(name);
};

/** What has happened since the last call. Undefined where each class with tests is a test class. */
export const takeClassUsage = (): ClassUsage | undefined => {
  const { unplanned, withTests, used } = state;
  for (const { name } of unplanned) withTests.add(name);
  const usage = withTests.size > 0 ? { withTests: [...withTests], used: [...used] } : undefined;
  unplanned.clear();
  used.clear();
  return usage;
};
