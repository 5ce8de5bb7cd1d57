import { warn } from "../platform/warnings.js";
import type { Argument, Call, Signature } from "./arguments.js";
import { ABSENT } from "./destructured.js";
import { cutText, formatValue } from "./format.js";
import { isMasked, type MaskPaths, pathsBelow, pathsOfItem, reportMaskedMembers, reportSecret } from "./masking.js";
import { MASK } from "./matcher.js";
import { readMember } from "./members.js";
import { isSecretMode, type Place } from "./parameter-rules.js";

/**
 * A name with placeholders (`{user}`, `{0}`, `{user.address.city}`, `{this.url}`, `{method}`; `{{` and `}}` are braces),
 * or a function of the call's arguments.
 */
// oxlint-disable-next-line typescript/no-explicit-any -- lets a name function leave its parameters untyped
export type NameTemplate = string | ((this: any, ...args: any[]) => string);

type Part = string | { written: string; root: string; path: string[] };

const parse = (template: string): Part[] =>
  template
    .split(/(\{\{|\}\}|\{[^{}]+\})/)
    .filter(Boolean)
    .map((written) => {
      if (written === "{{" || written === "}}") return written.slice(1);
      if (!/^\{[^{}]+\}$/.test(written)) return written;
      const [root = "", ...path] = written.slice(1, -1).split(".");
      return { written, root, path };
    });

/** Templates are written in decorators, so there are few of them. */
const parsed = new Map<string, Part[]>();

const formatMember = (call: Call, root: unknown, path: readonly string[], mask: MaskPaths = []): string | undefined => {
  const { policy } = call;
  let [value, paths] = [root, mask];
  try {
    for (const name of path) {
      paths = Array.isArray(value) && /^\d+$/.test(name) ? pathsOfItem(paths, Number(name)) : pathsBelow(paths, name);
      if (isMasked(paths)) return MASK;
      const member = readMember(value, name);
      if (member === undefined && !(name in Object(value))) return undefined;
      if (policy.isSecretName?.(name)) {
        reportSecret(member, policy.onSecret);
        return MASK;
      }
      value = member;
    }
  } catch {
    return undefined;
  }
  return formatValue(value, policy, paths);
};

const inheritedIndex = ({ inheritedNames }: Signature, root: string): number =>
  inheritedNames?.findLast((names) => names.includes(root))?.indexOf(root) ?? -1;

const findArgument = ({ arguments: all, signature }: Call, root: string): Argument | undefined =>
  all.find(({ name }) => name === root) ??
  all.find(({ rule }) => rule?.name === root) ??
  (signature.places?.has(root) ? undefined : all[/^\d+$/.test(root) ? Number(root) : inheritedIndex(signature, root)]);

const fillMember = (call: Call, place: Place, path: readonly string[]): string | undefined => {
  const whole = call.arguments[place.at];
  if (whole?.isConcealed) return whole.text;
  const member = whole?.destructured?.memberAt(place, true);
  if (!member || member.value === ABSENT) return path.length === 0 ? "undefined" : undefined;
  const { value, rule } = member;
  if (rule.excluded && call.skipsExcluded) return undefined;
  return rule.ignore || isSecretMode(rule) ? MASK : formatMember(call, value, path, rule.mask);
};

const fill = (call: Call, root: string, path: readonly string[]): string | undefined => {
  if (root === "this") return formatMember(call, call.self, path);
  const argument = findArgument(call, root);
  if (argument) {
    if (argument.isConcealed || path.length === 0) return argument.text;
    return formatMember(call, argument.value, path, argument.rule?.mask);
  }
  const { names, method, places } = call.signature;
  const place = names.includes(root) ? undefined : places?.get(root);
  if (place) return fillMember(call, place, path);
  if (path.length > 0) return undefined;
  if (names.includes(`...${root}`)) {
    return call.arguments.flatMap(({ name, text }) => (name.startsWith(`${root}[`) ? text : [])).join(", ");
  }
  if (names.includes(root)) return "undefined";
  return root === "method" ? method : undefined;
};

/** Whether some call could fill a placeholder that starts so. */
const canMatch = (signature: Signature, root: string): boolean => {
  const { names, rules, places } = signature;
  if (/^\d+$/.test(root)) return Number(root) < names.length || names.at(-1)?.startsWith("...") === true;
  return (
    root === "this" ||
    names.includes(root) ||
    names.includes(`...${root.replace(/\[\d+\]$/, "")}`) ||
    rules.some((rule) => rule?.name === root) ||
    places?.has(root) === true ||
    inheritedIndex(signature, root) >= 0
  );
};

const leaveAsWritten = ({ signature }: Call, { written, root }: Exclude<Part, string>): string => {
  if (canMatch(signature, root)) return written;
  const { title, names, patterns, origin } = signature;
  const known = names.flatMap((name, index) => [
    name.replace("...", ""),
    ...(patterns?.[index]?.bindings.map(({ shown }) => shown) ?? []),
  ]);
  const found = known.length > 0 ? `It has: ${known.join(", ")}.` : "It has none.";
  const hint = origin === "wrapper" ? " A compiler or another decorator hides the names, so run the transformer." : "";
  warn(`${written} in the name of ${title} matches no parameter. ${found}${hint} For braces, write {${written}}.`);
  return written;
};

/** A name function sees the real arguments, so their secrets are taken out of what it returns, however short. */
const callNameFunction = (name: Exclude<NameTemplate, string>, call: Call): string => {
  const secrets: string[] = [];
  const onSecret = (text: string): void => {
    if (text) secrets.push(text);
  };
  for (const { value, rule, isConcealed } of call.arguments) {
    if (isConcealed && (!rule?.ignore || typeof value === "string")) reportSecret(value, onSecret);
    else if (rule?.mask) reportMaskedMembers(value, rule.mask, onSecret);
  }
  try {
    const text = String(
      name.apply(
        call.self,
        call.arguments.map(({ value }) => value),
      ),
    );
    secrets.sort((a, b) => b.length - a.length);
    return cutText(secrets.reduce((masked, secret) => masked.replaceAll(secret, MASK), text));
  } catch {
    return call.signature.method;
  }
};

/** The name of a call. Values are filled in once and never expanded again; an unfilled placeholder stays as written. */
export const renderName = (template: NameTemplate | undefined, call: Call): string => {
  if (template === undefined) return call.signature.method;
  if (typeof template === "function") return callNameFunction(template, call);
  let parts = parsed.get(template);
  if (!parts) parsed.set(template, (parts = parse(template)));
  let name = "";
  for (const part of parts)
    name += typeof part === "string" ? part : (fill(call, part.root, part.path) ?? leaveAsWritten(call, part));
  return name;
};
