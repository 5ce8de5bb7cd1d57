// Standard decorators, lowered by edits in place. A compiler would print the file anew, and esbuild, the one fast enough,
// renames classes and shadowing functions as it does so. Functions and statements that are inserted here start on a new
// line, which has no mapping, so coverage does not count them as the user's.
import type { Node } from "@babel/types";
import type MagicString from "magic-string";
import type { Report } from "../problem.js";
import { getDecorators, getParameterDecorators, isAbstract } from "../syntax/members.js";
import type { ClassDeclaration, Module } from "../syntax/module.js";
import { runAfterFields, runBeforeFields } from "./construction.js";
import { applyDecorators } from "./decorators.js";
import { getKind, isField, isLowerable, type LowerableMember, lowerMember } from "./member.js";
import { redirectStaticPrivates, redirectThis } from "./replacement.js";
import type { ClassSite } from "./site.js";
import { surroundClass } from "./surroundings.js";

const LEGACY_REMEDY = 'If it is written for legacy decorators, set "experimentalDecorators" in tsconfig.json.';

const isDecorated = (node: Node): boolean => getDecorators(node).length > 0;

const needsLowering = (member: Node): boolean => isDecorated(member) || member.type === "ClassAccessorProperty";

const checkPlaces = (members: readonly Node[], report: Report): void => {
  for (const member of members) {
    for (const { start } of getParameterDecorators(member)) {
      report(start!, `Standard decorators cannot go on a parameter. ${LEGACY_REMEDY}`);
    }
    const [misplaced] = isLowerable(member) ? [] : getDecorators(member);
    if (!misplaced) continue;
    report(
      misplaced.start!,
      "A decorator cannot go on a constructor, an overload, or an abstract or declared member. Move it to the class " +
        "or the implementation. An abstract method takes Allure's in its doc comment.",
    );
  }
};

/** Returns the members that it has listed in the state, in their order there. */
const lowerMembers = (site: ClassSite, members: readonly LowerableMember[]): LowerableMember[] => {
  const { state } = site;
  const listed: LowerableMember[] = [];
  const decoratesMethods = members.some((member) => !member.static && !isField(member) && isDecorated(member));
  let pending = decoratesMethods ? runBeforeFields(site, `${state}.construct(`) : undefined;
  for (const member of members) {
    const isOnInstance = isField(member) && !member.static;
    if (!needsLowering(member) && !(isOnInstance && pending)) continue;
    const index = listed.push(member) - 1;
    const receiver = member.static ? `${state}.result` : pending ? `${pending}this)` : "this";
    lowerMember(member, { ...site, index, receiver });
    if (isOnInstance) pending = isDecorated(member) ? `${state}.initialized(${index}, ` : undefined;
  }
  if (pending) runAfterFields(site, pending);
  return listed;
};

/** Fields come after all other members, and static members before the others. */
const getTurn = (member: LowerableMember): number => (getKind(member) === "field" ? 2 : 0) + (member.static ? 0 : 1);

/** The calls that a lowered class makes as it is defined, apart from those of `applyDecorators`, which go in between. */
export interface Definition {
  readonly first: string;
  readonly last: string;
  /** An expression for the class as its decorators have left it. */
  readonly self: string;
}

const lowerClass = (site: ClassSite, members: readonly LowerableMember[]): Definition => {
  const { edits, module, declaration, state } = site;
  const { node } = declaration;
  // What is inserted after a field could be read as its continuation.
  for (const member of node.body.body) {
    if (isField(member) && !isAbstract(member) && module.text[member.end! - 1] !== ";") {
      edits.prependLeft(member.end!, ";");
    }
  }
  surroundClass(site);
  const listed = lowerMembers(site, members);
  for (const [index, member] of [...listed.entries()].toSorted(([, a], [, b]) => getTurn(a) - getTurn(b))) {
    applyDecorators(site, getDecorators(member), `${state}.decorate(${index})`);
  }
  applyDecorators(site, getDecorators(node), `${state}.decorateClass()`);
  const rebind = node.id && isDecorated(node) ? `${node.id.name} = ${state}.result, ` : "";
  return { first: `${state}.begin(this)`, last: `${rebind}${state}.initializeStatics()`, self: `${state}.result` };
};

/** Lowers the classes of one file. Give it outer classes before inner ones, then call `finish`. */
export interface Lowering {
  /** If the class needed lowering, returns the calls that the caller has to put at the start of its body. */
  lower(declaration: ClassDeclaration): Definition | undefined;
  /** Returns whether any class was lowered. */
  finish(): boolean;
}

/** Rewrites standard decorators and `accessor` fields into ES2022. Types stay, for the compiler that comes next. */
export const createLowering = (edits: MagicString, module: Module, report: Report): Lowering => {
  const sites: ClassSite[] = [];
  return {
    lower(declaration) {
      const { node, scope } = declaration;
      if (scope.ambient) return undefined;
      checkPlaces(node.body.body, report);
      const members = node.body.body.filter(isLowerable);
      if (!members.some(needsLowering) && !isDecorated(node)) return undefined;
      const site = { edits, module, declaration, state: `__decoration${sites.length}` };
      sites.push(site);
      return lowerClass(site, members);
    },
    finish() {
      // Last, so that these edits lie inside all others.
      for (const site of sites.filter(({ declaration }) => isDecorated(declaration.node))) {
        redirectStaticPrivates(site, true);
        redirectThis(site);
      }
      return sites.length > 0;
    },
  };
};
