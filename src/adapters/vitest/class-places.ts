// Vitest takes a test's place from the stack of the call that declares it, which for a class is in this package.
import type { SuiteCollector } from "vitest";
import type { ClassPlan } from "../../classes/plan.js";
import { classChain, ownMethod } from "../../metadata/lineage.js";
import { findDeclaration, siteName } from "../../metadata/store.js";
import { amendTask, getFileFilters } from "./internals.js";
import { type Place, PLACES_KEY, type SourceClass } from "./protocol.js";

const placed = new WeakSet<SourceClass>();

/** Classes of one name are declared in the order of the source. One in a function can be declared many times. */
const takeClass = (classes: readonly SourceClass[], name: string): SourceClass | undefined => {
  const named = classes.filter((each) => each.name === name);
  const found = named.find((each) => !placed.has(each)) ?? named.at(-1);
  if (found) placed.add(found);
  return found;
};

/** Vitest matches a line exactly, so a line that was asked for among the decorators becomes the place. */
const locate = ({ location, firstLine }: Place, wanted: readonly number[]): Place["location"] => {
  const line = wanted.includes(location.line) ? undefined : wanted.find((n) => n >= firstLine && n < location.line);
  return line === undefined ? location : { ...location, line };
};

/** Gives a class's suite and its tests their places in the test file, where Vitest wants them. */
export const placeClass = (plan: ClassPlan, suite: SuiteCollector, file: string): void => {
  const classes: SourceClass[] | undefined = Reflect.get(globalThis, Symbol.for(PLACES_KEY))?.[file];
  const own = classes && takeClass(classes, plan.name);
  const wanted = getFileFilters(file).testLocations ?? [];
  // For a class in another file, Vitest may have found the call that declares it.
  const ofClass = own ? locate(own, wanted) : suite.suite?.location;
  if (!ofClass) return;
  amendTask(suite.suite, { location: ofClass });

  plan.tests.forEach((test, index) => {
    const implementer = classChain(plan.owner).findLast((each) => ownMethod(each.prototype, test.key));
    const declaration = implementer && findDeclaration(implementer);
    const name = declaration ? siteName(declaration) : implementer?.name;
    const source = name === plan.name ? own : classes?.find((each) => each.name === name);
    const method = source?.methods.find((each) => each.name === test.method);
    const rows = plan.tests.filter(({ key }) => key === test.key);
    const rowLines = method?.rowLines.length === rows.length ? method.rowLines : [];
    const isOtherRow = (line: number): boolean => rowLines.includes(line) && line !== rowLines[rows.indexOf(test)];
    const lines = wanted.filter((line) => !isOtherRow(line));
    amendTask(suite.tasks[index], { location: method ? locate(method, lines) : ofClass });
  });
};
