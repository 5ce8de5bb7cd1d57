import type { Argument, Call } from "./arguments.js";
import { cutText, formatValue } from "./format.js";
import { isMasked, type MaskPaths, pathsBelow, pathsOfItem, reportMaskedMembers, reportSecret } from "./masking.js";
import { MASK } from "./matcher.js";
import { readMember } from "./members.js";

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

const findArgument = ({ arguments: all, signature }: Call, root: string): Argument | undefined =>
  all.find(({ name }) => name === root) ??
  all.find(({ rule }) => rule?.name === root) ??
  all[
    /^\d+$/.test(root)
      ? Number(root)
      : (signature.inheritedNames?.findLast((names) => names.includes(root))?.indexOf(root) ?? -1)
  ];

const fill = (call: Call, root: string, path: readonly string[]): string | undefined => {
  if (root === "this") return formatMember(call, call.self, path);
  const argument = findArgument(call, root);
  if (argument) {
    if (argument.isConcealed || path.length === 0) return argument.text;
    return formatMember(call, argument.value, path, argument.rule?.mask);
  }
  if (path.length > 0) return undefined;
  const { names, method } = call.signature;
  if (names.includes(`...${root}`)) {
    return call.arguments.flatMap(({ name, text }) => (name.startsWith(`${root}[`) ? text : [])).join(", ");
  }
  if (names.includes(root)) return "undefined";
  return root === "method" ? method : undefined;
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

/** The name of a call. Values are filled in once and never expanded again; an unknown placeholder stays as written. */
export const renderName = (template: NameTemplate | undefined, call: Call): string => {
  if (template === undefined) return call.signature.method;
  if (typeof template === "function") return callNameFunction(template, call);
  let parts = parsed.get(template);
  if (!parts) parsed.set(template, (parts = parse(template)));
  let name = "";
  for (const part of parts)
    name += typeof part === "string" ? part : (fill(call, part.root, part.path) ?? part.written);
  return name;
};
