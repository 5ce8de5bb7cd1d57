import { memberWith, type Taker } from "../decorators/as-values.js";
import type { Unwrapped } from "../decorators/as-values.js";
import type { OnCallable, OnInstanceMethod, OnParameter } from "../decorators/types.js";
import { type Entry, isMetadata, isModifier } from "../metadata/entries.js";
import { shared } from "../platform/shared.js";

/** What `row` gives: the arguments of one call, with decorators of their own. */
export interface DecoratedRow<Args = unknown> {
  readonly rowOfTestCaseSource: Args;
}

type Refusal = "a row takes metadata and modifiers. Steps, fixtures and AllureParameter go on the method";

type Checked<Part, Decorator = Unwrapped<Part>> = Decorator extends null | undefined | OnParameter
  ? Part
  : Decorator extends OnCallable
    ? Refusal
    : Decorator extends OnInstanceMethod
      ? Part
      : Refusal;

/** The decorators as they are, or a type that puts the reason in the compiler's message. */
type ForRow<Parts> = { [Index in keyof Parts]: Checked<Parts[Index]> };

const entriesByRow = shared("decorated rows", () => new WeakMap<object, Entry[]>());

const refuse: Taker["refuse"] = ({ positions }, entries) =>
  positions.includes("method") && entries.every((entry) => isMetadata(entry) || isModifier(entry))
    ? undefined
    : "A row takes metadata and modifiers, such as AllureId and Skip. Put this on the method or the class.";

/**
 * A row of `TestCaseSource` with metadata and modifiers of its own, which apply after the method's.
 *
 * ```ts
 * TestCaseSource([["tea", 8], row(["jam", 0], Skip("Not sold yet"))]);
 * ```
 */
export const row = <const Args, Parts extends readonly unknown[]>(
  args: Args,
  ...decorators: Parts extends ForRow<Parts> ? Parts : ForRow<Parts>
): DecoratedRow<Args> => {
  const inner = readRow(args);
  const made = { rowOfTestCaseSource: inner.args as Args };
  const { entries } = memberWith(decorators as readonly unknown[], { title: "row(...)", refuse });
  entriesByRow.set(made, [...(inner.entries ?? []), ...entries]);
  return made;
};

/** The arguments of a row, and its entries if `row` has made it. A value that is no list is the only argument. */
export const readRow = (given: unknown): { args: unknown[]; entries: Entry[] | undefined } => {
  const entries = entriesByRow.get(given as object);
  const args = entries ? (given as DecoratedRow).rowOfTestCaseSource : given;
  return { args: Array.isArray(args) ? args : [args], entries };
};
