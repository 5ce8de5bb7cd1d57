import type { Parameter } from "allure-js-commons";
import { formatValue } from "./format.js";
import { type Masking, type MaskPaths, reportMaskedMembers, reportSecret } from "./masking.js";
import { MASK } from "./matcher.js";
import { warn } from "../platform/warnings.js";

/** How one parameter is reported. */
export interface ParameterRule {
  ignore?: boolean;
  name?: string;
  mode?: "default" | "masked" | "hidden";
  excluded?: boolean;
  mask?: MaskPaths;
}

/** What is known of a function before it is called. */
export interface Signature {
  method: string;
  /** As declared; a rest parameter is `...name`. */
  names: readonly string[];
  /**
   * Unless they are the transformer's: `compiled` names are read from code that a compiler may have changed a little,
   * and those of a `wrapper` say nothing of the function that it stands for.
   */
  origin?: "compiled" | "wrapper";
  /** The names in the declarations that it overrides, which an inherited template goes by. */
  inheritedNames?: readonly (readonly string[])[];
  rules: readonly (ParameterRule | undefined)[];
}

export interface ValuePolicy extends Masking {
  /** Leaves masked values in parameters, as Allure usually does. */
  keepMaskedValues?: boolean;
}

/** One argument of a call. */
export interface Argument {
  /** As declared, which is what templates go by. */
  name: string;
  value: unknown;
  rule: ParameterRule | undefined;
  /** What a name or a title shows for it. */
  text: string;
  /** Masked, hidden or ignored. */
  isConcealed: boolean;
}

/** A call as it is reported, recorded at the moment of the call. */
export interface Call {
  signature: Signature;
  self: unknown;
  arguments: Argument[];
  parameters: Parameter[];
  policy: ValuePolicy;
}

/** A parameter for the report. A secret value is replaced, and reported to the policy. */
export const createParameter = (
  name: string,
  value: unknown,
  rule: ParameterRule | undefined,
  policy: ValuePolicy,
): Parameter => {
  const isSecretName = policy.isSecretName?.(name) && rule?.mode !== "hidden";
  const mode = isSecretName ? "masked" : rule?.mode;
  let parameter: Parameter;
  if (mode === "masked" || mode === "hidden") {
    const keep = policy.keepMaskedValues && !isSecretName;
    if (!keep) reportSecret(value, policy.onSecret);
    parameter = { name, value: keep ? formatValue(value, policy, rule?.mask) : MASK, mode };
  } else parameter = { name, value: formatValue(value, policy, rule?.mask) };
  if (rule?.mask) reportMaskedMembers(value, rule.mask, policy.onSecret);
  if (rule?.excluded) parameter.excluded = true;
  return parameter;
};

const mayHaveSecretName = (
  { method, origin }: Signature,
  declared: string,
  rule: ParameterRule | undefined,
  isSecretName: (name: string) => boolean,
): boolean => {
  if (isSecretName(declared)) return true;
  // A compiler renames a parameter that has the name of an outer variable: `password2`, `password_1`, `_password`.
  if (origin === "compiled") return isSecretName(declared.replace(/^_|_?\d+$/g, ""));
  if (origin !== "wrapper" || rule?.name !== undefined) return false;
  warn(
    `The names of the parameters of ${method} were lost to a compiler or to another decorator, so secrets.names cannot ` +
      "tell which is secret, and all are masked. Run the transformer, or name them: @AllureParameter(0, { name: ... }).",
  );
  return true;
};

/** Formats the arguments of a call by the signature's rules. */
export const describeCall = (
  signature: Signature,
  self: unknown,
  values: readonly unknown[],
  policy: ValuePolicy,
): Call => {
  const { names, rules } = signature;
  const restAt = names.at(-1)?.startsWith("...") ? names.length - 1 : Infinity;
  const call: Call = { signature, self, arguments: [], parameters: [], policy };
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    const isRest = index >= restAt;
    const declared = isRest ? names[restAt]!.slice("...".length) : (names[index] ?? `arg${index}`);
    let rule = rules[index] ?? (isRest ? rules[restAt] : undefined);
    // A secret name holds under whatever name the parameter is shown.
    if (policy.isSecretName && mayHaveSecretName(signature, declared, rule, policy.isSecretName)) {
      reportSecret(value, policy.onSecret);
      rule = { ...rule, mode: rule?.mode === "hidden" ? "hidden" : "masked" };
    }
    const suffix = isRest ? `[${index - restAt}]` : "";
    const parameter = rule?.ignore
      ? undefined
      : createParameter((rule?.name ?? declared) + suffix, value, rule, policy);
    const isConcealed = !parameter || parameter.mode !== undefined;
    if (parameter) call.parameters.push(parameter);
    else if (rule?.mode === "masked" || rule?.mode === "hidden") reportSecret(value, policy.onSecret);
    call.arguments.push({
      name: declared + suffix,
      value,
      rule,
      isConcealed,
      text: isConcealed ? MASK : parameter.value,
    });
  }
  return call;
};
