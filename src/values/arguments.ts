import type { Parameter } from "allure-js-commons";
import { ABSENT, Destructured } from "./destructured.js";
import { formatValue } from "./format.js";
import { type Masking, reportMaskedMembers, reportSecret } from "./masking.js";
import { MASK } from "./matcher.js";
import { isSecretMode, type ParameterRule, type Pattern, type Place } from "./parameter-rules.js";
import { warn } from "../platform/warnings.js";

/** What is known of a function before it is called. */
export interface Signature {
  method: string;
  /** What messages call it, such as `LoginPage.logIn`. */
  title: string;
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
  /** By position, for the arguments that it or a declaration that it overrides destructures. */
  patterns?: readonly (Pattern | undefined)[];
  /** The members of those that a template can name. */
  places?: ReadonlyMap<string, Place>;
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
  destructured: Destructured | undefined;
}

/** A call as it is reported, recorded at the moment of the call. */
export interface Call {
  signature: Signature;
  self: unknown;
  arguments: Argument[];
  parameters: Parameter[];
  policy: ValuePolicy;
  /** Set where placeholders for excluded members are to stay as they are written. */
  skipsExcluded?: boolean;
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
  if (rule?.mask) reportMaskedMembers(value, rule.secretPaths ?? rule.mask, policy.onSecret);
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

const destructure = (
  { signature, policy }: Call,
  pattern: Pattern,
  value: unknown,
  rule: ParameterRule | undefined,
  isRow: boolean,
): Destructured => {
  const { keepMaskedValues, isSecretName: test } = policy;
  const isSecretName = (name: string): boolean => test !== undefined && mayHaveSecretName(signature, name, rule, test);
  return new Destructured(pattern, value, rule, { isSecretName, keepMaskedValues, isRow });
};

const listMembers = ({ parameters, policy }: Call, destructured: Destructured): void => {
  for (const binding of destructured.pattern.bindings) {
    const { value, rule, isSecret } = destructured.memberAt(binding);
    if (value === ABSENT || rule.ignore) continue;
    const strictest = isSecret ? { ...policy, keepMaskedValues: false } : policy;
    parameters.push(createParameter(rule.name ?? binding.shown, value, rule, strictest));
  }
};

/**
 * Formats the arguments of a call by the signature's rules.
 * @param isRow They are a test's, and so part of its identity.
 */
export const describeCall = (
  signature: Signature,
  self: unknown,
  values: readonly unknown[],
  policy: ValuePolicy,
  isRow = false,
): Call => {
  const { names, rules, patterns } = signature;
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
    const pattern = patterns?.[index];
    const destructured = pattern && destructure(call, pattern, value, rule, isRow);
    if (destructured) rule = destructured.rule;
    const suffix = isRest ? `[${index - restAt}]` : "";
    const parameter = rule?.ignore
      ? undefined
      : createParameter((rule?.name ?? declared) + suffix, value, rule, policy);
    const isConcealed = !parameter || parameter.mode !== undefined;
    if (destructured?.isListed) listMembers(call, destructured);
    else if (parameter) call.parameters.push(parameter);
    else if (isSecretMode(rule)) reportSecret(value, policy.onSecret);
    else if (rule?.secretPaths) reportMaskedMembers(value, rule.secretPaths, policy.onSecret);
    call.arguments.push({
      name: declared + suffix,
      value,
      rule,
      isConcealed,
      destructured,
      text: isConcealed ? MASK : parameter.value,
    });
  }
  return call;
};
