import { checkOptions, expectArgument } from "../decorators/argument-checks.js";
import { BadArgument, bareOrCalled, defineDecorator } from "../decorators/define.js";
import { misuse } from "../decorators/checks.js";
import type { BareOrCalled, OnClass } from "../decorators/types.js";
import type { Declaration } from "../metadata/store.js";
import { shared } from "../platform/shared.js";

export interface TestClassOptions<RunnerTest = Function> {
  /** Makes the instance for an attempt, through a DI container for example. It may be asynchronous. */
  // oxlint-disable-next-line typescript/no-explicit-any -- the class and the fixtures are the user's
  create?: (type: new (...args: any[]) => any, fixtures: any) => unknown;
  /** The runner's `test`, extended with fixtures. */
  test?: RunnerTest;
  /** The fixtures that the constructor gets, as one object. */
  fixtures?: readonly string[];
}

export type TestClassDecorator<RunnerTest = Function, Options = TestClassOptions<RunnerTest>> = BareOrCalled<
  [options?: Options],
  OnClass
>;

/** What a runner's `TestClass` takes. */
interface RunnerTraits {
  hasFixtures: boolean;
  /** The options that only this runner has, each with what checks its value. */
  ownOptions?: Readonly<Record<string, (value: unknown) => void>>;
}

const registered = shared("test classes", () => new WeakSet<Declaration>());

const check = <RunnerTest>(
  options: TestClassOptions<RunnerTest> | undefined,
  { hasFixtures, ownOptions = {} }: RunnerTraits,
): void => {
  const known = ["create", "test", "fixtures", ...Object.keys(ownOptions)] as (keyof TestClassOptions)[];
  const { create, test, fixtures = [], ...own } = checkOptions(options, known);
  for (const [name, value] of Object.entries(own)) if (value !== undefined) ownOptions[name]!(value);
  expectArgument(create === undefined || typeof create === "function", "a function as create", create);
  expectArgument(test === undefined || typeof test === "function", "the runner's test function as test", test);
  const areNames =
    Array.isArray(fixtures) && fixtures.every((name) => /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name));
  expectArgument(areNames, "a list of names as fixtures", fixtures);
  if (!hasFixtures && (test || fixtures.length > 0)) {
    throw new BadArgument("has the option test or fixtures, and this runner has no fixtures. Use create.");
  }
};

/** A runner's `TestClass`. It hands each complete class to `register`. */
export const createTestClass = <
  RunnerTest = Function,
  Options extends TestClassOptions<RunnerTest> = TestClassOptions<RunnerTest>,
>(
  register: (declaration: Declaration, options: Options) => void,
  traits: RunnerTraits,
): TestClassDecorator<RunnerTest, Options> =>
  bareOrCalled((options) =>
    defineDecorator<OnClass>({
      name: "TestClass",
      positions: ["class"],
      remedy: "Put it on the class, and @Test on its methods.",
      entries: () => {
        check(options, traits);
        return [];
      },
      onClass: (declaration) => {
        if (registered.has(declaration)) throw misuse("TestClass", declaration, "is written twice. Keep one.");
        registered.add(declaration);
        register(declaration, options ?? ({} as Options));
      },
    }),
  );

/** Makes a function look as if it destructured these fixtures, which is how Vitest and Playwright find them. */
export const wantingFixtures = <Fn extends Function>(names: readonly string[], fn: Fn): Fn =>
  Object.assign(fn, { toString: () => `({ ${names.join(", ")} }) => {}` });
