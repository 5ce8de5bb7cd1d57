// What `testOptions` means on each runner. An adapter only carries the outcome to the test or the `describe`.
import { memberWith, type Taker, type Unwrapped } from "../decorators/as-values.js";
import type { OnCallable, OnClass, OnInstanceMethod, OnMethod, OnParameter } from "../decorators/types.js";
import { resolveOwnBehavior } from "../metadata/behavior.js";
import { type Entry, isMetadata, isModifier, isWrapping } from "../metadata/entries.js";
import { mergeMetadata, plainTestEntries, type StaticMetadata } from "../metadata/resolve.js";
import type { Member } from "../metadata/store.js";
import { describeCall } from "../values/arguments.js";
import { renderName } from "../values/template.js";

type Checked<Part, Decorator = Unwrapped<Part>> = Decorator extends null | undefined | OnParameter
  ? Part
  : Decorator extends OnCallable
    ? "testOptions takes metadata. A step, a fixture or an attachment goes on a function, by decorate"
    : Decorator extends OnMethod
      ? Part
      : Decorator extends OnInstanceMethod
        ? Decorator extends OnClass
          ? "testOptions takes metadata. To skip, focus or retry a test, use the runner's own way, such as test.skip"
          : Part
        : "testOptions takes metadata, such as AllureEpic(...), and metas";

type ForTest<Parts> = { [Index in keyof Parts]: Checked<Parts[Index]> };

/** A runner's `testOptions`. What it cannot take has a type that puts the reason in the compiler's message. */
export type TestOptionsFunction<Options> = <Parts extends readonly unknown[]>(
  ...decorators: Parts extends ForTest<Parts> ? Parts : ForTest<Parts>
) => Options;

/** A plain test's metadata. */
export interface PlainMetadata extends StaticMetadata {
  name?: string;
}

/** For each kind of modifier, how a runner's plain tests say the same. */
export type NativeModifiers = Partial<Record<Entry["kind"], string>>;

const refusal =
  (native: NativeModifiers): Taker["refuse"] =>
  ({ positions }, entries) => {
    const other = entries.find((entry) => !isMetadata(entry));
    if (!other && positions.includes("method")) return undefined;
    if (other && isModifier(other))
      return `It takes only metadata. Use ${native[other.kind] ?? "the runner's own way"}.`;
    if (other && (isWrapping(other) || other.kind === "parameter"))
      return "It takes only metadata. Put this on a function, by decorate(fn, ...).";
    return "It takes only metadata, such as AllureEpic(...). This belongs in a test class.";
  };

/** Checks the arguments of `testOptions`, and gives what they say. */
export const readTestOptions = (decorators: readonly unknown[], native: NativeModifiers): Member =>
  memberWith(decorators, { title: "testOptions(...)", refuse: refusal(native) });

/** Throws unless a `describe` can have these options. */
export const checkSuiteOptions = ({ entries }: Member, title: string): void => {
  if (!entries.some(({ kind }) => kind === "id")) return;
  throw new TypeError(
    `testOptions(...) on the describe "${title}" cannot take AllureId. An id names one test, so put it on a test.`,
  );
};

/** What `AllureName` calls a test or a `describe`. There are no arguments for it to fill in. */
export const displayNameOf = (options: Member | undefined): string | undefined => {
  const entry = options?.entries.findLast((each) => each.kind === "name");
  return (
    entry && renderName(entry.name, describeCall(resolveOwnBehavior(options!), undefined, [], { onSecret: () => {} }))
  );
};

/**
 * The metadata of a plain test.
 * @param suites The options of each `describe` around it that has any, from the outermost.
 */
export const resolvePlainTest = (suites: readonly Member[], own: Member | undefined): PlainMetadata =>
  Object.assign(mergeMetadata(plainTestEntries(suites, own)), { name: displayNameOf(own) });
