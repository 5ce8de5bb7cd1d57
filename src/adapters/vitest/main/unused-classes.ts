import { readFileSync } from "node:fs";
import { relative } from "node:path";
import type { ClassUsage } from "../../../classes/usage.js";
import type { SourceClass } from "../protocol.js";
import { findSourceClasses } from "./source-classes.js";

const CONCRETE_CLASS = /(?<!\b(?:abstract|export)\s+)\bclass\b\s*([\p{ID_Continue}$]*)/gu;

/**
 * A warning for each class of a test file that has or inherits tests, and that nothing runs. Only the source says
 * whether a class is abstract or exported, and only there is a subclass with no decorator to be seen.
 */
export const describeUnusedClasses = (file: string, { withTests, used }: ClassUsage, root: string): string[] => {
  let code: string;
  try {
    code = readFileSync(file, "utf8");
  } catch {
    return [];
  }
  // Most files need not be parsed.
  if ([...code.matchAll(CONCRETE_CLASS)].every(([, name]) => used.includes(name!))) return [];
  const classes = findSourceClasses(file, code);
  const inheritsTests = ({ base, location }: SourceClass): boolean =>
    base !== undefined &&
    (withTests.includes(base) ||
      classes.some((each) => each.name === base && each.location.line < location.line && inheritsTests(each)));
  // A decorated class that no worker has seen is in code that did not run.
  const hasTests = (each: SourceClass): boolean =>
    withTests.includes(each.name) || (!each.isDecorated && inheritsTests(each));
  return classes
    .filter((each) => hasTests(each) && !each.isBase && !used.includes(each.name))
    .filter(({ name }) => !classes.some(({ base }) => base === name))
    .map(
      ({ name, location }) =>
        `The class ${name} in ${relative(root, file)} (line ${location.line}) has tests that never run. ` +
        "Put @TestClass on it, or make it abstract if it is only a base class.",
    );
};
