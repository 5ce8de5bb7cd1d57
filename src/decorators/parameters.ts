import type { ParameterRule } from "../values/parameter-rules.js";
import { checkOptions, expectArgument } from "./argument-checks.js";
import { CALLABLE, called, defineDecorator } from "./define.js";
import type { OnCallable, OnClass, OnParameter } from "./types.js";

export interface ParameterOptions {
  /** Leaves the parameter out. Its value is never formatted. */
  ignore?: boolean;
  /** The name to show. */
  name?: string;
  /** `masked` shows `******`, and `hidden` shows nothing. Either way the value stays out of the result files. */
  mode?: "default" | "masked" | "hidden";
  /** Shows the parameter, but makes it no part of the test's identity. */
  excluded?: boolean;
  /** Members of an object to mask, such as `["password", "card.cvc"]`. Lists on the way are seen through. */
  mask?: readonly string[];
}

const toRule = (options: ParameterOptions | undefined): ParameterRule => {
  const { mask = [], ...rest } = checkOptions(options, ["ignore", "name", "mode", "excluded", "mask"]);
  const { mode = "default" } = rest;
  expectArgument(["default", "masked", "hidden"].includes(mode), 'the mode "masked", "hidden" or "default"', mode);
  expectArgument(
    Array.isArray(mask) && mask.every((path) => typeof path === "string"),
    "a list of members as mask",
    mask,
  );
  // An option that is undefined must not undo an inherited one.
  const given = Object.entries(rest).filter(([, value]) => value !== undefined);
  return { ...Object.fromEntries(given), mask: mask.map((path: string) => path.split(".")) };
};

const byNameOrIndex = (parameter: string | number, options: ParameterOptions | undefined): unknown =>
  defineDecorator({
    name: "AllureParameter",
    positions: [...CALLABLE, "class"],
    remedy: "On a parameter, pass only the options.",
    entries: () => {
      expectArgument(typeof parameter === "string" || Number.isInteger(parameter), "a name or a position", parameter);
      return [{ kind: "parameter", parameter, rule: toRule(options) }];
    },
  });

const onParameter = (options: ParameterOptions | undefined): unknown =>
  defineDecorator({
    name: "AllureParameter",
    positions: ["parameter"],
    remedy: 'Name the parameter first: @AllureParameter("password", { ... }).',
    entries: (index) => [{ kind: "parameter", parameter: index, rule: toRule(options) }],
  });

/**
 * Masks, hides, renames, excludes or ignores a parameter. Overrides inherit the rule by position. A member of a
 * destructured parameter is a parameter too.
 */
export const AllureParameter = called(
  "AllureParameter",
  (first?: string | number | ParameterOptions, options?: ParameterOptions) =>
    typeof first === "string" || typeof first === "number" ? byNameOrIndex(first, options) : onParameter(first),
) as {
  /** On a method, or on a class for its constructor. The parameter is given by its name or its position from 0. */
  (parameter: string | number, options: ParameterOptions): OnCallable & OnClass;
  /** On the parameter itself. TypeScript allows this only under `experimentalDecorators`. */
  (options: ParameterOptions): OnParameter;
};
