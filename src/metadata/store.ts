import "reflect-metadata";
import { shared } from "../platform/shared.js";
import type { Binding } from "../values/parameter-rules.js";
import type { AnyClass, Entry } from "./entries.js";

export type MemberKey = string | symbol;

/** What is written on one class, interface or member. */
export interface Site {
  /** Top to bottom. */
  entries: Entry[];
  /** Exact names, from the transformer. A class's are its constructor's. */
  parameters?: readonly string[];
  /** The variables of the destructured ones among them. */
  bindings?: readonly Binding[];
  /** The function as first seen, to read parameter names from when the transformer has not run. */
  source?: Function;
  doc?: string;
}

export interface Member extends Site {
  readonly key: MemberKey;
  readonly isStatic: boolean;
  readonly parent: Declaration;
  /** What messages call it, where it belongs to no class. */
  title?: string;
  wrapped?: boolean;
  /** Fields and private methods are not on the prototype. */
  offPrototype?: boolean;
}

/** A class or an interface. */
export interface Declaration extends Site {
  name: string;
  /** The latest constructor, as decorators may replace it. Interfaces have none, and under standard decorators it
   * is unknown until the class is complete. */
  owner?: AnyClass;
  /** Interfaces that the transformer found. A function stands for a class that may not be loaded yet. */
  links: (Declaration | (() => unknown))[];
  members: Map<MemberKey, Member>;
  statics: Map<MemberKey, Member>;
  transformed?: boolean;
  /** Checks that wait for the class to be complete. */
  checks: (() => void)[];
}

const KEY = "allure-attributes:declaration";

// Compilers give standard decorators a metadata object only where this symbol exists.
const METADATA: symbol = ((Symbol as { metadata?: symbol }).metadata ??= Symbol.for("Symbol.metadata"));

const revision = shared("revision", () => ({ value: 0 }));

/** Grows with each change to any declaration, so that what was resolved from them can be cached. */
export const getRevision = (): number => revision.value;

/** To be called after a declaration is changed. */
export const markChanged = (): void => {
  revision.value++;
};

export const createDeclaration = (name: string): Declaration => ({
  name,
  entries: [],
  links: [],
  members: new Map(),
  statics: new Map(),
  checks: [],
});

const read = (holder: object): Declaration | undefined => Reflect.getOwnMetadata(KEY, holder);

/** The declaration kept on a prototype, or on the metadata object of standard decorators. */
export const ensureDeclarationOn = (holder: object): Declaration => {
  let declaration = read(holder);
  if (!declaration) Reflect.defineMetadata(KEY, (declaration = createDeclaration("")), holder);
  return declaration;
};

/** Ties a declaration to its class. It is kept on the prototype, which a proxy of the class shares. */
export const bindDeclaration = (declaration: Declaration, owner: AnyClass): Declaration => {
  declaration.owner = owner;
  declaration.name ||= owner.name;
  if (!read(owner.prototype)) Reflect.defineMetadata(KEY, declaration, owner.prototype);
  return declaration;
};

/** The class's own declaration, if anything of ours is written on it. */
export const findDeclaration = (owner: AnyClass): Declaration | undefined => {
  if (!owner.prototype) return undefined;
  const bound = read(owner.prototype);
  if (bound) return bound;
  const holder: unknown = Object.getOwnPropertyDescriptor(owner, METADATA)?.value;
  const declaration = holder ? read(holder) : undefined;
  return declaration && bindDeclaration(declaration, owner);
};

export const ensureDeclaration = (owner: AnyClass): Declaration =>
  findDeclaration(owner) ?? bindDeclaration(createDeclaration(""), owner);

export const membersOf = (declaration: Declaration, isStatic: boolean): Map<MemberKey, Member> =>
  isStatic ? declaration.statics : declaration.members;

export const ensureMember = (parent: Declaration, key: MemberKey, isStatic: boolean): Member => {
  const members = membersOf(parent, isStatic);
  let member = members.get(key);
  if (!member) members.set(key, (member = { key, isStatic, parent, entries: [] }));
  return member;
};

/** Adds one decorator's entries. Decorators are applied bottom to top, so they go in front. */
export const record = (site: Site, entries: readonly Entry[]): void => {
  site.entries.unshift(...entries);
  markChanged();
};

export const keyName = (key: MemberKey): string => (typeof key === "symbol" ? `[${key.description ?? ""}]` : key);

/** `Class` or `Class.member`, for messages. */
export const siteName = (site: Declaration | Member): string =>
  "parent" in site ? (site.title ?? `${siteName(site.parent)}.${keyName(site.key)}`) : site.name || "(anonymous class)";
