import type {
  ClassAccessorProperty,
  ClassMethod,
  ClassPrivateMethod,
  ClassPrivateProperty,
  ClassProperty,
  Node,
} from "@babel/types";
import { getDecorators, getMemberName, isAbstract, isConstructor, takesInferredName } from "../syntax/members.js";
import { skipTrivia } from "../syntax/walk.js";
import { listDecorators } from "./decorators.js";
import type { MemberKind } from "./runtime.js";
import { type ClassSite, copyCoverageHints, erase, wrap } from "./site.js";

type Method = ClassMethod | ClassPrivateMethod;
type Field = ClassProperty | ClassPrivateProperty | ClassAccessorProperty;

/** A member that a standard decorator may go on. */
export type LowerableMember = Method | Field;

/** Where a member stands in its class's lowering. */
export interface MemberSite extends ClassSite {
  /** The member's place in the state's list. */
  readonly index: number;
  /** For a field, an expression for the object that it is defined on. */
  readonly receiver: string;
}

/** Whether a standard decorator may go on the member. */
export const isLowerable = (member: Node): member is LowerableMember =>
  /^Class\w*(?:Method|Property)$/.test(member.type) &&
  !isConstructor(member) &&
  !isAbstract(member) &&
  !("declare" in member && member.declare);

/** Whether the member has an initial value, as a field and an `accessor` do. */
export const isField = (member: Node): member is Field => /^Class\w*Property$/.test(member.type);

/** The kind that a decorator's context has for the member. */
export const getKind = (member: LowerableMember): MemberKind => {
  if (member.type === "ClassAccessorProperty") return "accessor";
  if (isField(member)) return "field";
  return member.kind === "get" ? "getter" : member.kind === "set" ? "setter" : "method";
};

const isComputed = (member: Node): boolean => "computed" in member && member.computed === true;

const printName = (member: LowerableMember): string =>
  JSON.stringify(
    getMemberName(member) ?? (member.key.type === "BigIntLiteral" ? String(BigInt(member.key.value)) : ""),
  );

const printAccess = (member: LowerableMember): string => {
  if (member.key.type !== "PrivateName") return "";
  const name = getMemberName(member);
  const set = ["method", "getter"].includes(getKind(member)) ? "" : `, set(o, v) { o.${name} = v; }`;
  return `,\n{ has(o) { return ${name} in o; }, get(o) { return o.${name}; }${set} }`;
};

// A private method cannot be replaced, so its code moves to a borrowed key and the private name forwards to the result.
const printForwarders = (member: LowerableMember, { state, index }: MemberSite): string => {
  if (member.key.type !== "PrivateName") return "";
  const [prefix, self] = member.static ? ["static ", `${state}.result`] : ["", "this"];
  const [name, kind] = [getMemberName(member), getKind(member)];
  const descriptor = `${state}.member(${index}).descriptor`;
  if (kind === "method") return `\n${prefix}get ${name}() { return ${descriptor}.value; }`;
  const getter = `\n${prefix}get ${name}() { return ${descriptor}.get.call(${self}); }`;
  const setter = `\n${prefix}set ${name}(v) { ${descriptor}.set.call(${self}, v); }`;
  return kind === "getter" ? getter : kind === "setter" ? setter : getter + setter;
};

const printSlot = ({ state, index }: MemberSite): string => `[${state}.member(${index}).slot]`;

/** A field's declaration up to its value. That of an `accessor` is a private field, after a getter and a setter. */
const printHeader = (member: Field, site: MemberSite, hints: string): string => {
  const { state, index } = site;
  const prefix = member.static ? "static " : "";
  if (member.type === "ClassPrivateProperty") return `\n${prefix}${getMemberName(member)}`;
  if (member.type === "ClassProperty") return `\n${prefix}${isComputed(member) ? printSlot(site) : printName(member)}`;
  const storage = `#${state}_value${index}`;
  const place = `${member.static ? `${state}.original` : "this"}.${storage}`;
  return (
    `\n${prefix}get ${printSlot(site)}() { return ${place}; }\n${prefix}set ${printSlot(site)}(v) { ${place} = v; }` +
    `${printForwarders(member, site)}\n${hints}${prefix}${storage}`
  );
};

/** Where the member ends, without its semicolon. */
const findEnd = (text: string, { end }: LowerableMember): number => (text[end! - 1] === ";" ? end! - 1 : end!);

const findKeyEnd = (text: string, member: LowerableMember): number => {
  let offset = member.key.end!;
  if (!isComputed(member)) return offset;
  while (text[(offset = skipTrivia(text, offset))] !== "]") offset++;
  return offset + 1;
};

/**
 * Puts a throwaway method before the member, whose key hands over the decorators. They are thus evaluated in turn with
 * the class's computed keys.
 */
const listMember = (member: LowerableMember, site: MemberSite): void => {
  const { edits, module, state, index } = site;
  const { key } = member;
  const decorators = getDecorators(member);
  const hints = copyCoverageHints(module, member.start!);
  // On the member's line, since a stack gives the class's last computed key as the place of its definition.
  const open = ` static [${state}.list([\n"${getKind(member)}", ${member.static}, `;
  const close = `${printAccess(member)}\n])]() {}`;
  const list = (after: string): void => {
    if (decorators.length > 0) listDecorators(site, decorators, open, `, ${after}`);
    else edits.appendRight(member.start!, `${open}[], ${after}`);
  };

  // A field with no value is written anew, or coverage would take the value that it gets for the user's.
  if (!isField(member) || (member.value && member.type !== "ClassAccessorProperty")) {
    list(`${printName(member)}${close}\n${hints}`);
    if (isComputed(member)) wrap(edits, key, `${state}.key(${index}, (`, "))");
    return;
  }
  const start = decorators.at(-1)?.end ?? member.start!;
  const end = member.value ? findKeyEnd(module.text, member) : findEnd(module.text, member);
  const ownHints = decorators.length > 0 ? copyCoverageHints(module, skipTrivia(module.text, start)) : "";
  const rest = close + printHeader(member, site, hints + ownHints);
  if (isComputed(member)) {
    list("(");
    erase(edits, start, key.start!);
    erase(edits, key.end!, end);
    edits.prependLeft(key.end!, `)${rest}`);
  } else {
    list(printName(member) + rest);
    erase(edits, start, end);
  }
};

const lowerField = (member: Field, { edits, module: { text }, state, index, receiver }: MemberSite): void => {
  const { value } = member;
  const initialize = `${state}.initialize(${index}, ${receiver}`;
  const end = findEnd(text, member);
  if (member.static) edits.prependLeft(end, `;\nstatic { ${state}.initialized(${index}, ${receiver}); }`);
  if (!value) {
    edits.prependLeft(end, ` = ${initialize})`);
    return;
  }
  const name = `[${state}.member(${index}).name]`;
  const [open, close] = takesInferredName(value) ? [`{ ${name}: `, ` }${name}`] : ["(", ")"];
  wrap(edits, value, `${initialize}, ${open}`, `${close})`);
};

/** Rewrites a member so that it takes part in its class's decoration. */
export const lowerMember = (member: LowerableMember, site: MemberSite): void => {
  if (isField(member)) lowerField(member, site);
  else if (member.key.type === "PrivateName") {
    site.edits.update(member.key.start!, member.key.end!, printSlot(site));
    site.edits.prependLeft(member.end!, printForwarders(member, site));
  }
  listMember(member, site);
};
