// Applies what the transformer found out about a class.
import { resolveBehavior } from "../metadata/behavior.js";
import { type AnyClass, isWrapping } from "../metadata/entries.js";
import type { ClassFacts, DocFacts, DocTagName, InterfaceLink, MemberFacts } from "../metadata/facts.js";
import { classChain, getLineage } from "../metadata/lineage.js";
import { bindDeclaration, createDeclaration, type Declaration, ensureDeclaration } from "../metadata/store.js";
import { ensureMember, findDeclaration, markChanged, type Member, record } from "../metadata/store.js";
import { expectReading } from "../metadata/unread.js";
import { shared } from "../platform/shared.js";
import * as attachments from "./attachments.js";
import { checkReferences, runChecks } from "./checks.js";
import { entriesAt, type Position, specOf } from "./define.js";
import * as descriptions from "./descriptions.js";
import * as labels from "./labels.js";
import * as links from "./links.js";
import { wrapUndecoratedMethods } from "./overrides.js";
import * as parameters from "./parameters.js";
import * as steps from "./steps.js";
import { wrapFieldValue } from "./wrappers.js";

const DECORATORS: Record<DocTagName, Function> = {
  ...attachments,
  ...descriptions,
  ...labels,
  ...links,
  ...parameters,
  ...steps,
};

const applyFacts = (site: Declaration | Member, position: Position, facts: DocFacts): void => {
  site.doc = facts.doc;
  site.parameters = facts.parameters ?? site.parameters;
  site.bindings = facts.bindings ?? site.bindings;
  if (!facts.tags) return;
  for (const [name, ...args] of facts.tags.toReversed()) {
    const entries = entriesAt(specOf(DECORATORS[name](...args))!, position, site);
    record(site, typeof entries === "function" ? entries() : entries);
  }
  checkReferences(site);
};

const describe = (declaration: Declaration, facts: DocFacts & { members?: readonly MemberFacts[] }): void => {
  declaration.transformed = true;
  applyFacts(declaration, "class", facts);
  for (const member of facts.members ?? []) {
    const position = member.static ? "static method" : "method";
    applyFacts(ensureMember(declaration, member.name, member.static ?? false), position, member);
  }
};

/** With the facts as text, since watch mode can define an edited interface again in the same process. */
const interfaces = shared("interfaces", () => new Map<string, { text: string; declaration: Declaration }>());

const toLink = (link: InterfaceLink): Declaration["links"][number] => {
  if (typeof link === "function") return link;
  const text = JSON.stringify(link);
  const known = interfaces.get(link.id);
  if (known?.text === text) return known.declaration;
  const declaration = createDeclaration(link.name);
  describe(declaration, link);
  interfaces.set(link.id, { text, declaration });
  declaration.links = (link.extends ?? []).map(toLink);
  return declaration;
};

/** Records what the transformer found out about a class, and wraps its undecorated overrides. */
export const declareClass = (owner: AnyClass, facts: ClassFacts): void => {
  const declaration = bindDeclaration(ensureDeclaration(owner), owner);
  if (declaration.transformed) return;
  declaration.name = facts.name ?? declaration.name;
  declaration.links = (facts.implements ?? []).map(toLink);
  describe(declaration, facts);
  markChanged();
  if (declaration.links.length > 0) expectReading(declaration);
  runChecks(declaration);
  wrapUndecoratedMethods(declaration, owner);
};

/** The declaration of a field that reports its calls: by its own decorator, or as an interface or a base class says. */
const findReportingField = (owner: AnyClass, key: string | symbol): Member | undefined => {
  const members = classChain(owner).flatMap((each) => findDeclaration(each)?.members.get(key) ?? []);
  const decorated = members.findLast((each) => each.offPrototype && each.entries.some(isWrapping));
  if (decorated || members.length === 0) return decorated;
  const { unit, attachments: attached } = resolveBehavior(getLineage(owner), key, false);
  return unit || attached.length > 0 ? members.at(-1) : undefined;
};

/** Wraps the value of a field that reports its calls, where no standard decorator on the field can do so. */
export const wrapField = <T>(instance: object, key: string | symbol, value: T): T => {
  const member = findReportingField(instance.constructor, key);
  if (!member) return value;
  // As the argument of a call, an arrow function does not get the field's name.
  if (typeof value === "function" && value.name === "") Object.defineProperty(value, "name", { value: String(key) });
  return wrapFieldValue(member, value) as T;
};
