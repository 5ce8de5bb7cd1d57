import type { NameTemplate } from "../values/template.js";
import { checkName, checkOptions, expectArgument } from "./argument-checks.js";
import { bareOrCalled, CALLABLE, defineDecorator } from "./define.js";
import type { BareOrCalled, OnCallable, OnClass } from "./types.js";

/** Makes each call a step, with its arguments as parameters. The name is a template, and the method's by default. */
export const AllureStep: BareOrCalled<[name?: NameTemplate], OnCallable> = bareOrCalled((name) =>
  defineDecorator({
    name: "AllureStep",
    positions: CALLABLE,
    remedy: "Put it on a method, or use @AllureSteps for all methods of a class.",
    entries: () => [{ kind: "step", name: checkName(name) }],
  }),
);

/** Makes each method that the class defines a step, apart from tests, hooks and those in `except`. */
export const AllureSteps: BareOrCalled<[options?: { except?: readonly (string | symbol)[] }], OnClass> = bareOrCalled(
  (options) =>
    defineDecorator({
      name: "AllureSteps",
      positions: ["class"],
      remedy: "Put it on the class, or use @AllureStep for one method.",
      entries: () => {
        const { except = [] } = checkOptions(options, ["except"]);
        expectArgument(Array.isArray(except), "a list of method names as except", except);
        return [{ kind: "steps", except }];
      },
    }),
);

// Comes first, or a function given as the name would be taken for a class that the bare decorator stands on.
type NamedByFunction = <Name extends Exclude<NameTemplate, string>>(
  name: Name,
  context?: undefined,
) => OnCallable & OnClass;

/**
 * Reports each call as a set-up fixture, or as a step inside a step or a fixture. It does not schedule the method.
 * On a class it reports construction.
 */
export const AllureBefore: NamedByFunction & BareOrCalled<[name?: NameTemplate], OnCallable & OnClass> = bareOrCalled(
  (name) =>
    defineDecorator({
      name: "AllureBefore",
      positions: [...CALLABLE, "class"],
      entries: () => [{ kind: "fixture", phase: "before", name: checkName(name) }],
    }),
);

/** Reports each call as a tear-down fixture, or as a step inside a step or a fixture. It does not schedule the method. */
export const AllureAfter: BareOrCalled<[name?: NameTemplate], OnCallable> = bareOrCalled((name) =>
  defineDecorator({
    name: "AllureAfter",
    positions: CALLABLE,
    entries: () => [{ kind: "fixture", phase: "after", name: checkName(name) }],
  }),
);
