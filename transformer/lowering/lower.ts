// Standard decorators, lowered by edits in place. A compiler would print the file anew, and esbuild, the one fast enough,
// renames classes and shadowing functions as it does so. Functions that are inserted here start on a new line, which
// has no mapping, so coverage does not count them as the user's.
import type { Decorator, Node } from "@babel/types";
import type MagicString from "magic-string";
import type { Report } from "../problem.js";
import { getDecorators, getParameterDecorators, isAbstract, isConstructor } from "../syntax/members.js";
import type { ClassDeclaration, Module } from "../syntax/module.js";
import { forEachChild, skipTrivia } from "../syntax/walk.js";
import { describeMember, type LowerableMember, lowerMember } from "./member.js";
import { redirectToReplacement } from "./replacement.js";

/** The name by which lowered code calls `beginDecoration`. The caller has to provide it. */
export const BEGIN = "__beginDecoration";

const LEGACY_REMEDY = 'If it is written for legacy decorators, set "experimentalDecorators" in tsconfig.json.';

const isLowerable = (member: Node): member is LowerableMember =>
  /^Class\w*(?:Method|Property)$/.test(member.type) &&
  !isConstructor(member) &&
  !isAbstract(member) &&
  !("declare" in member && member.declare);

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

const awaits = (node: Node): boolean => {
  let found = node.type === "AwaitExpression";
  forEachChild(node, (child, key) => {
    found ||= !(key === "body" && "params" in node) && awaits(child);
  });
  return found;
};

type Surroundings = [before: string, after: string];

/** Turns a run of decorators into the items of a list between two pieces of text. */
const listInPlace = (edits: MagicString, decorators: readonly Decorator[], [before, after]: Surroundings): void => {
  decorators.forEach(({ start }, index) => edits.update(start!, start! + "@".length, index === 0 ? "" : ", "));
  edits.appendRight(decorators[0]!.start! + "@".length, before).prependLeft(decorators.at(-1)!.end!, after);
};

/** Makes the list and moves it to an offset. What other edits put before the first `@` stays behind. */
const gather = (edits: MagicString, decorators: readonly Decorator[], offset: number, around: Surroundings): void => {
  listInPlace(edits, decorators, around);
  edits.move(decorators[0]!.start! + "@".length, decorators.at(-1)!.end!, offset);
};

const lowerMembers = (
  edits: MagicString,
  bodyStart: number,
  members: readonly LowerableMember[],
  state: string,
  prologue: string,
): void => {
  // An `accessor` with no decorator has no text to move, so its entry goes with that of the next member.
  let pending = `static [${state}.list([`;
  members.forEach((member, index) => {
    const [before, after] = describeMember(member);
    const decorators = getDecorators(member);
    // Without its decorators, a member could be read as a continuation of the field above it.
    edits.appendRight(member.start!, ";");
    lowerMember(member, { edits, state, index });
    if (decorators.length > 0) {
      gather(edits, decorators, bodyStart, [`\n${pending}${before}`, after]);
      pending = "";
    } else pending += before + after;
  });
  const construct = members.some((member) => !member.static && "kind" in member)
    ? ` #${state}_start = ${state}.construct(this);`
    : "";
  edits.prependRight(bodyStart, `\n${pending}])]() {} static { ${state}.apply(this); }${prologue}${construct}`);
};

const findClassKeywordEnd = (text: string, { node }: ClassDeclaration): number => {
  let offset = skipTrivia(text, getDecorators(node).at(-1)?.end ?? node.start!);
  while (!text.startsWith("class", offset)) offset = skipTrivia(text, offset + text.slice(offset).search(/\W/));
  return offset + "class".length;
};

/** Gives each evaluation of the class its own state: a declaration keeps it in its block, an expression in a function. */
const surroundClass = (edits: MagicString, declaration: ClassDeclaration, state: string): void => {
  const { node, statement, name } = declaration;
  const decorators = getDecorators(node);
  const begin = `${BEGIN}(${node.id ? "undefined" : JSON.stringify(name)}, [`;
  const open = (start: number, before: string, after: string): void => {
    if (decorators.length === 0) edits.appendRight(start, before + after);
    else if (decorators[0]!.start === start) listInPlace(edits, decorators, [before, after]);
    else gather(edits, decorators, start, [before, after]);
  };

  if (node.type === "ClassExpression") {
    const [wait, async] = awaits(node) ? ["await ", "async "] : ["", ""];
    open(node.start!, `(${wait}${begin}`, `]).define(${async}(${state}) => (`);
    edits.prependLeft(node.end!, `, ${state}.finish())))`);
    return;
  }
  open(Math.min(statement.start!, decorators[0]?.start ?? Infinity), `;const ${state} = ${begin}`, "]); ");
  if (decorators.length === 0) return;
  const binding = node.id?.name ?? `${state}_default`;
  if (!node.id) edits.appendLeft(findClassKeywordEnd(edits.original, declaration), ` ${binding}`);
  edits.prependLeft(node.end!, ` ${binding} = ${state}.result; ${state}.finish();`);
};

/** Lowers the classes of one file. Give it outer classes before inner ones, then call `finish`. */
export interface Lowering {
  /**
   * Returns whether the class needed lowering. If so, `prologue` was asked for members to put before the class's own,
   * and given an expression for the class as its decorators left it.
   */
  lower(declaration: ClassDeclaration, prologue: (self: string) => string): boolean;
  /** Returns whether any class was lowered. */
  finish(): boolean;
}

/** Rewrites standard decorators and `accessor` fields into ES2022. Types stay, for the compiler that comes next. */
export const createLowering = (edits: MagicString, module: Module, report: Report): Lowering => {
  const states = new Map<ClassDeclaration, string>();
  return {
    lower(declaration, prologue) {
      const { node, scope } = declaration;
      if (scope.ambient) return false;
      checkPlaces(node.body.body, report);
      const members = node.body.body
        .filter(isLowerable)
        .filter((member) => getDecorators(member).length > 0 || member.type === "ClassAccessorProperty");
      if (members.length === 0 && getDecorators(node).length === 0) return false;

      const state = `__decoration${states.size}`;
      states.set(declaration, state);
      surroundClass(edits, declaration, state);
      lowerMembers(edits, node.body.start! + "{".length, members, state, prologue(`${state}.result`));
      return true;
    },
    finish() {
      // Last, so that these edits lie inside all others.
      for (const [declaration, state] of states) {
        if (getDecorators(declaration.node).length > 0) redirectToReplacement(edits, module, declaration, state);
      }
      return states.size > 0;
    },
  };
};
