import type { MaskPaths } from "./masking.js";

/** How one parameter is reported. */
export interface ParameterRule {
  ignore?: boolean;
  name?: string;
  mode?: "default" | "masked" | "hidden";
  excluded?: boolean;
  mask?: MaskPaths;
  /** Those of the masked members that are secrets, where not all of them are. */
  secretPaths?: MaskPaths;
}

/** Where in a call's arguments a value is. Compiled code holds this shape, so no field may be renamed. */
export interface Place {
  /** The argument's position. */
  readonly at: number;
  /** The keys, or positions in lists, that lead from the argument to the value. */
  readonly path: readonly string[];
  /** For a rest element: the value is what `path` leads to, without these members. */
  readonly except?: readonly string[];
}

/** A variable that a destructured parameter declares. */
export interface Binding extends Place {
  readonly name: string;
}

/** A rule for a member of an argument. */
export interface MemberRule extends Place {
  readonly rule: ParameterRule;
}

/** What is known of the members of one argument. */
export interface Pattern {
  /** The members that the function declares, each with the name that a step lists it by. */
  bindings: (Binding & { shown: string })[];
  /** Its own and the inherited ones, which hold however the function takes the argument. */
  rules: MemberRule[];
}

/** Whether two places are one. */
export const isSamePlace = (a: Place, b: Place): boolean =>
  a.at === b.at && String(a.except) === String(b.except) && a.path.join("\0") === b.path.join("\0");

/** Whether a rule makes its value a secret. */
export const isSecretMode = (rule: ParameterRule | undefined): boolean =>
  rule?.mode === "masked" || rule?.mode === "hidden";
