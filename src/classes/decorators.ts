// The test-class decorators that are the same on every runner.
import { checkText, expectArgument } from "../decorators/argument-checks.js";
import { BadArgument, bareOrCalled, called, defineDecorator, type Position } from "../decorators/define.js";
import type { BareOrCalled, OnClass, OnInstanceMethod, OnMethod, OnStaticMethod } from "../decorators/types.js";
import type { Entry, HookKind } from "../metadata/entries.js";
import { type DecoratedRow, readRow, row } from "./row.js";
import type { AsRow, OnMethodFor } from "./row-types.js";
import { noteTest } from "./usage.js";

// A package that exports the outcome of `TestCase` or `row` needs these names for its declaration files.
export type { DecoratedRow, OnMethodFor };
export { row };

const testing = <Decorator>(name: string, entries: () => Entry[]): Decorator =>
  defineDecorator({
    name,
    positions: ["method"],
    remedy: "A test is a public instance method.",
    entries: (_index, site) => {
      noteTest(site);
      return [{ kind: "test" }, ...entries()];
    },
  });

/** Makes a method a test. It runs in each class with `TestClass` that has or inherits it. */
export const Test: BareOrCalled<[], OnInstanceMethod> = bareOrCalled(() => testing("Test", () => []));

/** Runs the method as a test with these arguments, which become its parameters. Use it once for each row. */
export const TestCase = <const Row extends readonly unknown[]>(...args: Row): OnMethodFor<Row> =>
  testing("TestCase", () => {
    if (args.some((each) => readRow(each).entries))
      throw new BadArgument("takes the arguments of one call. Give row(...) to @TestCaseSource([...]).");
    return [{ kind: "rows", rows: () => [args] }];
  });

/** Runs the method as a test for each row. A list is the arguments of one call; any other value is its only one. */
export const TestCaseSource = <const Item>(rows: Iterable<Item> | (() => Iterable<Item>)): OnMethodFor<AsRow<Item>> =>
  testing("TestCaseSource", () => {
    if (typeof rows === "function") return [{ kind: "rows", rows }];
    expectArgument(
      typeof rows === "object" && Symbol.iterator in Object(rows),
      "rows, or a function that returns them",
      rows,
    );
    // An iterator can be read only once, and each subclass reads the rows.
    const list = [...rows];
    return [{ kind: "rows", rows: () => list }];
  });

const hook = <Decorator>(name: string, kind: HookKind): BareOrCalled<[], Decorator> => {
  const isStatic = kind.endsWith("All");
  return bareOrCalled(() =>
    defineDecorator<Decorator>({
      name,
      positions: [isStatic ? "static method" : "method"],
      remedy: isStatic
        ? "It runs once for the class, when there is no instance, so put it on a public static method."
        : "It runs on each test's instance, so put it on a public instance method.",
      entries: () => [{ kind: "hook", hook: kind }],
    }),
  );
};

/** Runs a static method once before the tests of the class, base classes first. It is reported as a fixture. */
export const BeforeAll = hook<OnStaticMethod>("BeforeAll", "beforeAll");

/** Runs a static method once after the tests of the class, base classes last. It is reported as a fixture. */
export const AfterAll = hook<OnStaticMethod>("AfterAll", "afterAll");

/** Runs a method before each attempt of each test, base classes first. It is reported as a fixture. */
export const BeforeEach = hook<OnInstanceMethod>("BeforeEach", "beforeEach");

/** Runs a method after each attempt of each test, also a failed one, base classes last. It is reported as a fixture. */
export const AfterEach = hook<OnInstanceMethod>("AfterEach", "afterEach");

type Modifier = OnClass & OnInstanceMethod;

const modifier = <Decorator = Modifier>(name: string, entries: () => Entry[], ...more: Position[]): Decorator =>
  defineDecorator({
    name,
    positions: ["class", "method", ...more],
    remedy: "Put it on a test class or a test method.",
    entries,
  });

const skip = (reason: string | undefined): Entry => ({ kind: "skip", reason: checkText(reason, "the reason") });

/** Skips a test, or each test of a class. It is still reported, with its metadata and the reason. */
export const Skip: BareOrCalled<[reason?: string], Modifier> = bareOrCalled((reason) =>
  modifier("Skip", () => [skip(reason)]),
);

/** Skips when the condition is truthy. A function is called for its value when the class is defined. */
export const SkipIf = called("SkipIf", (condition: unknown, reason?: string): Modifier =>
  modifier("SkipIf", () => ((typeof condition === "function" ? condition() : condition) ? [skip(reason)] : [])),
);

/** Expects a test, or each test of a class, to fail. It passes if it does, and fails if it does not. */
export const Fails: BareOrCalled<[reason?: string], Modifier> = bareOrCalled((reason) =>
  modifier("Fails", () => [{ kind: "fails", reason: checkText(reason, "the reason") }]),
);

/** Runs only this test or class, and others so marked. */
export const Only: BareOrCalled<[], Modifier> = bareOrCalled(() => modifier("Only", () => [{ kind: "only" }]));

/** Marks a test as still to be written. It does not run, and is reported as skipped. */
export const Todo: BareOrCalled<[], Modifier> = bareOrCalled(() => modifier("Todo", () => [{ kind: "todo" }]));

/** Lets tests run at the same time as their neighbours that are so marked. */
export const Concurrent: BareOrCalled<[], Modifier> = bareOrCalled(() =>
  modifier("Concurrent", () => [{ kind: "concurrent" }]),
);

/** The time limit of a test, of each test of a class, or of a hook. */
export const Timeout = called("Timeout", (milliseconds: number): OnClass & OnMethod => {
  const entries = (): Entry[] => {
    expectArgument(typeof milliseconds === "number" && milliseconds >= 0, "a number of milliseconds", milliseconds);
    return [{ kind: "timeout", milliseconds }];
  };
  return modifier("Timeout", entries, "static method");
});

/** Runs a failed test again, up to `count` more times. Each attempt gets a new instance and its own result. */
export const Retry = called("Retry", (count: number): Modifier =>
  modifier("Retry", () => {
    expectArgument(Number.isInteger(count) && count >= 0, "a whole number from 0", count);
    return [{ kind: "retry", count }];
  }),
);
