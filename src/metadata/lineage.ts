import { shared } from "../platform/shared.js";
import type { AnyClass } from "./entries.js";
import { type Declaration, findDeclaration, type Member, type MemberKey, membersOf } from "./store.js";

/** The declarations that a class draws on, in the order in which they apply. */
export interface Lineage {
  owner: AnyClass;
  /** Parents before children, each once. */
  interfaces: Declaration[];
  /** From the root down to the class. Classes with nothing of ours on them are left out. */
  classes: Declaration[];
}

/** The class and its base classes, from the root down. */
export const classChain = (owner: AnyClass): AnyClass[] => {
  const chain: AnyClass[] = [];
  for (let next: unknown = owner; typeof next === "function" && next.prototype; next = Object.getPrototypeOf(next)) {
    chain.unshift(next);
  }
  return chain;
};

const declarationChain = (owner: AnyClass): Declaration[] => [
  ...new Set(classChain(owner).flatMap((each) => findDeclaration(each) ?? [])),
];

const followLink = (link: Declaration["links"][number]): Declaration[] => {
  if (typeof link !== "function") return [link];
  try {
    const linked = link();
    return typeof linked === "function" ? declarationChain(linked) : [];
  } catch {
    // The class stands further down its file or in an import cycle. It is asked for again at the next resolution.
    return [];
  }
};

const directInterfaces = ({ links, entries }: Declaration): Declaration[] => [
  ...links.flatMap(followLink),
  ...entries.flatMap((entry) => (entry.kind === "implements" ? entry.classes.flatMap(declarationChain) : [])),
];

export const getLineage = (owner: AnyClass): Lineage => {
  const classes = declarationChain(owner);
  const seen = new Set(classes);
  const interfaces: Declaration[] = [];
  const visitInterfacesOf = (declaration: Declaration): void => {
    for (const each of directInterfaces(declaration)) {
      if (seen.has(each)) continue;
      seen.add(each);
      visitInterfacesOf(each);
      interfaces.push(each);
    }
  };
  classes.forEach(visitInterfacesOf);
  return { owner, interfaces, classes };
};

export const declarationsOf = ({ interfaces, classes }: Lineage): Declaration[] => [...interfaces, ...classes];

/** Each declaration of a member: on interfaces, then on classes from the root down. */
export const memberChain = (lineage: Lineage, key: MemberKey, isStatic: boolean): Member[] =>
  declarationsOf(lineage).flatMap((declaration) => membersOf(declaration, isStatic).get(key) ?? []);

/** The object that holds a class's methods. */
export const holderOf = (owner: AnyClass, isStatic: boolean): object => (isStatic ? owner : owner.prototype);

/** Methods that we put on a class only to report the calls of an inherited one. They are no overrides. */
export const forwarders = shared("forwarders", () => new WeakSet<Function>());

/** The method that an object defines itself. Accessors are not set off. */
export const ownMethod = (holder: object, key: MemberKey): Function | undefined => {
  const value: unknown = Object.getOwnPropertyDescriptor(holder, key)?.value;
  return typeof value === "function" && key !== "constructor" && !forwarders.has(value) ? value : undefined;
};

/** The classes that give a method a body, from the root down. */
export const implementersOf = (owner: AnyClass, key: MemberKey, isStatic: boolean): AnyClass[] =>
  classChain(owner).filter((each) => ownMethod(holderOf(each, isStatic), key));
