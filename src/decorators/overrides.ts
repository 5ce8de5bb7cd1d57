import { resolveBehavior } from "../metadata/behavior.js";
import { type AnyClass, type Entry, isWrapping } from "../metadata/entries.js";
import { declarationsOf, forwarders, getLineage, holderOf, implementersOf, type Lineage } from "../metadata/lineage.js";
import { ownMethod } from "../metadata/lineage.js";
import { type Declaration, ensureMember, type MemberKey, membersOf } from "../metadata/store.js";
import { wrapFunction } from "./wrappers.js";

const affectsCalls = (entry: Entry): boolean => isWrapping(entry) || entry.kind === "parameter";

/** The members whose calls these declarations say something about. */
const affectedKeys = (declarations: readonly Declaration[], isStatic: boolean): MemberKey[] =>
  declarations.flatMap((declaration) => {
    const members = [...membersOf(declaration, isStatic).values()];
    if (!declaration.entries.some(({ kind }) => kind === "steps")) {
      return members.flatMap(({ key, entries }) => (entries.some(affectsCalls) ? [key] : []));
    }
    const own = declaration.owner ? Reflect.ownKeys(holderOf(declaration.owner, isStatic)) : [];
    return [...own, ...members.map(({ key }) => key)];
  });

/** An inherited method needs a wrapper of its own only where this class brings an interface that speaks of it. */
const createForwarder = ({ owner, interfaces }: Lineage, key: MemberKey, isStatic: boolean): Function | undefined => {
  const implementer = implementersOf(owner, key, isStatic).at(-1);
  if (!implementer) return undefined;
  const base: AnyClass = Object.getPrototypeOf(owner);
  const inherited = getLineage(base).interfaces;
  const added = interfaces.filter((each) => !inherited.includes(each));
  if (!affectedKeys(added, isStatic).includes(key)) return undefined;
  const forward = function (this: unknown, ...args: unknown[]): unknown {
    return Reflect.apply(Reflect.get(holderOf(base, isStatic), key), this, args);
  };
  const { name, length } = ownMethod(holderOf(implementer, isStatic), key)!;
  return Object.defineProperties(forward, { name: { value: name }, length: { value: length } });
};

/** Wraps the methods of a class that are steps, fixtures or attachments with no decorator of their own. */
export const wrapUndecoratedMethods = (declaration: Declaration, owner: AnyClass): void => {
  const lineage = getLineage(owner);
  for (const isStatic of [false, true]) {
    const holder = holderOf(owner, isStatic);
    for (const key of new Set(affectedKeys(declarationsOf(lineage), isStatic))) {
      if (membersOf(declaration, isStatic).get(key)?.wrapped) continue;
      const own = ownMethod(holder, key);
      const method = own ?? (Object.hasOwn(holder, key) ? undefined : createForwarder(lineage, key, isStatic));
      const behavior = method && resolveBehavior(lineage, key, isStatic);
      if (!behavior || (!behavior.unit && behavior.attachments.length === 0)) continue;
      const member = ensureMember(declaration, key, isStatic);
      member.source ??= own;
      const value = wrapFunction(member, method);
      if (!own) forwarders.add(value);
      // A sealed class still lets the value of a method change.
      Object.defineProperty(holder, key, own ? { value } : { value, writable: true, configurable: true });
    }
  }
};
