import { isMasked, type MaskPaths, pathsBelow, pathsOfItem } from "./masking.js";
import { GETTER, isObject, namedMembers } from "./members.js";
import { isSamePlace, isSecretMode, type MemberRule, type ParameterRule } from "./parameter-rules.js";
import type { Pattern, Place } from "./parameter-rules.js";

const MAX_PROTOTYPES = 100;

/** Stands for a member that the caller did not pass. */
export const ABSENT: unique symbol = Symbol("absent");

/** Vitest's test context is a function. */
const canHaveMembers = (value: unknown): value is object => isObject(value) || typeof value === "function";

/** The function is about to run a getter itself, and reporting must not run it a second time. */
const peek = (value: object, key: string): unknown => {
  for (let depth = 0, holder = value; holder && depth < MAX_PROTOTYPES; depth++) {
    const descriptor = Object.getOwnPropertyDescriptor(holder, key);
    if (descriptor) return "value" in descriptor ? descriptor.value : GETTER;
    holder = Object.getPrototypeOf(holder);
  }
  return ABSENT;
};

const restOf = (value: object, except: readonly string[]): object =>
  Array.isArray(value)
    ? value.slice(except.length)
    : Object.fromEntries([...namedMembers(value)].filter(([key]) => !except.includes(key as string)));

const valueAt = (root: unknown, { path, except }: Omit<Place, "at">, runsGetters = false): unknown => {
  try {
    let value = root;
    for (const key of path) {
      if (!canHaveMembers(value)) return value === GETTER ? GETTER : ABSENT;
      const member = peek(value, key);
      value = member === GETTER && runsGetters ? Reflect.get(value, key) : member;
    }
    return except && canHaveMembers(value) ? restOf(value, except) : value;
  } catch {
    return ABSENT;
  }
};

/** The path of a place or, for a rest element, that of each member that it takes. */
const pathsOf = (root: unknown, { path, except }: Place): MaskPaths => {
  if (!except) return [path];
  try {
    const keys = Object.keys(valueAt(root, { path }, true) as object);
    return keys.filter((key) => !except.includes(key)).map((key) => [...path, key]);
  } catch {
    return [];
  }
};

const pathsAt = (paths: MaskPaths, { path, except }: Place): MaskPaths => {
  let below = paths;
  for (const key of path) {
    if (isMasked(below)) return [[]];
    below = /^\d+$/.test(key) ? pathsOfItem(below, Number(key)) : pathsBelow(below, key);
  }
  if (except?.[0] !== "0") return below;
  // The rest of a list counts its items from 0 again.
  return below.map((each) => (/^\d+$/.test(each[0] ?? "") ? each.with(0, `${Number(each[0]) - except.length}`) : each));
};

const startsWith = (path: readonly string[], start: readonly string[]): boolean =>
  start.every((key, index) => path[index] === key);

/** A member of an argument, with the rule that follows for it from all that speak of the argument. */
export interface MemberValue {
  value: unknown;
  rule: ParameterRule;
  /** By a mask path or a secret name, which `keepMaskedValues` does not lift. */
  isSecret: boolean;
}

/** What decides how a destructured argument is shown, besides the rules. */
export interface Circumstances {
  /** Whether a variable of this name is always secret. */
  isSecretName: (name: string) => boolean;
  keepMaskedValues: boolean | undefined;
  /** Whether it is a test's, whose identity an excluded member must be no part of. */
  isRow: boolean;
}

/** An argument whose members have names or rules of their own. */
export class Destructured {
  /** For the argument as a whole, which must not show what its members conceal. */
  readonly rule: ParameterRule;
  /** Whether its members are listed in its place. */
  readonly isListed: boolean;

  constructor(
    readonly pattern: Pattern,
    private readonly value: unknown,
    whole: ParameterRule | undefined,
    { isSecretName, keepMaskedValues, isRow }: Circumstances,
  ) {
    const { bindings, rules } = pattern;
    const pathsWhere = (matches: (rule: ParameterRule) => boolean | undefined): MaskPaths =>
      rules.flatMap((each) => (matches(each.rule) ? pathsOf(value, each) : []));
    const secretPaths = [
      ...(whole?.mask ?? []),
      ...rules.flatMap(({ path, rule }) => (rule.mask ?? []).map((below) => [...path, ...below])),
      ...bindings.flatMap((each) => ([each.name, ...each.path].some(isSecretName) ? pathsOf(value, each) : [])),
      ...pathsWhere((rule) => isSecretMode(rule) && !keepMaskedValues),
    ];
    const unshown = pathsWhere((rule) => isSecretMode(rule) || rule.ignore || (isRow && rule.excluded));
    this.rule = { ...whole, mask: [...secretPaths, ...unshown], secretPaths };

    const isAddressedWhole = whole?.name !== undefined || whole?.ignore || isSecretMode(whole);
    // A test is known by its whole argument, unless a rule asks for what only a parameter of its own can have.
    const needsOwn = ({ rule }: MemberRule): boolean =>
      Boolean(rule.excluded || rule.ignore || rule.name !== undefined || rule.mode === "hidden");
    this.isListed = bindings.length > 0 && !isAddressedWhole && (!isRow || rules.some(needsOwn)) && this.hasMembers();
  }

  /** To find the members of any other iterable would use it up. */
  private hasMembers(): boolean {
    try {
      return Array.isArray(this.value) || (canHaveMembers(this.value) && !(Symbol.iterator in this.value));
    } catch {
      return false;
    }
  }

  /** @param runsGetters For a placeholder, by which the user has asked for this member. */
  memberAt(place: Place, runsGetters = false): MemberValue {
    const { excluded, mask = [], secretPaths = [] } = this.rule;
    const rule: ParameterRule = { excluded };
    for (const each of this.pattern.rules) {
      if (isSamePlace(each, place)) Object.assign(rule, each.rule);
      else if (pathsOf(this.value, each).some((path) => startsWith(place.path, path))) {
        Object.assign(rule, each.rule, { name: rule.name });
      }
    }
    const isSecret = isMasked(pathsAt(secretPaths, place));
    if (isSecret && rule.mode !== "hidden") rule.mode = "masked";
    rule.mask = pathsAt(mask, place).filter((path) => path.length > 0);
    rule.secretPaths = [];
    return { value: valueAt(this.value, place, runsGetters), rule, isSecret };
  }
}
