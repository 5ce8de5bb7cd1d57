import type {
  ClassAccessorProperty,
  ClassMethod,
  ClassPrivateMethod,
  ClassPrivateProperty,
  ClassProperty,
  Node,
} from "@babel/types";
import type MagicString from "magic-string";
import { getDecorators, getMemberName, takesInferredName } from "../syntax/members.js";
import { skipTrivia } from "../syntax/walk.js";
import type { MemberKind } from "./runtime.js";

/** A member that a standard decorator may go on. */
export type LowerableMember =
  ClassMethod | ClassPrivateMethod | ClassProperty | ClassPrivateProperty | ClassAccessorProperty;

/** Where a member stands in its class's lowering. */
export interface MemberSite {
  readonly edits: MagicString;
  /** The variable that holds the result of `beginDecoration`. */
  readonly state: string;
  /** The member's place in the state's list. */
  readonly index: number;
}

const getKind = (member: LowerableMember): MemberKind => {
  if (member.type === "ClassAccessorProperty") return "accessor";
  if (!("kind" in member)) return "field";
  return member.kind === "get" ? "getter" : member.kind === "set" ? "setter" : "method";
};

const isComputed = (member: Node): boolean => "computed" in member && member.computed === true;

/** The text of the member's entry for `list`, in two parts: before and after its decorators. */
export const describeMember = (member: LowerableMember): [before: string, after: string] => {
  const name = getMemberName(member) ?? (member.key.type === "BigIntLiteral" ? member.key.value : "");
  const access =
    member.key.type === "PrivateName"
      ? `,\n{ has(o) { return ${name} in o; }, get(o) { return o.${name}; }${
          ["method", "getter"].includes(getKind(member)) ? "" : `, set(o, v) { o.${name} = v; }`
        } }`
      : "";
  return [`["${getKind(member)}", ${member.static}, ${JSON.stringify(name)}, [`, `]${access}],`];
};

// A private method cannot be replaced, so its code moves to a borrowed key and the private name forwards to the result.
const createForwarders = (member: LowerableMember, { state, index }: MemberSite): string => {
  const [prefix, name, kind] = [member.static ? "static " : "", getMemberName(member), getKind(member)];
  const descriptor = `${state}.member(${index}).descriptor`;
  if (kind === "method") return `\n${prefix}get ${name}() { return ${descriptor}.value; }`;
  const getter = `\n${prefix}get ${name}() { return ${descriptor}.get.call(this); }`;
  const setter = `\n${prefix}set ${name}(v) { ${descriptor}.set.call(this, v); }`;
  return kind === "getter" ? getter : kind === "setter" ? setter : getter + setter;
};

const recordKey = ({ key }: LowerableMember, { edits, state, index }: MemberSite): void => {
  edits.appendRight(key.start!, `${state}.key(${index}, (`).prependLeft(key.end!, "))");
};

const lowerMethod = (member: ClassMethod | ClassPrivateMethod, site: MemberSite): void => {
  if (isComputed(member)) recordKey(member, site);
  if (member.key.type !== "PrivateName") return;
  site.edits.update(member.key.start!, member.key.end!, `[${site.state}.member(${site.index}).slot]`);
  site.edits.prependLeft(member.end!, createForwarders(member, site));
};

const findKeyEnd = (text: string, member: LowerableMember): number => {
  let offset = member.key.end!;
  if (!isComputed(member)) return offset;
  while (text[(offset = skipTrivia(text, offset))] !== "]") offset++;
  return offset + 1;
};

/** Turns `accessor x` into a getter, a setter and the start of the private field that holds the value. */
const expandAccessor = (member: ClassAccessorProperty, site: MemberSite): void => {
  const { edits, state, index } = site;
  const { key } = member;
  const prefix = member.static ? "static " : "";
  const storage = `#${state}_value${index}`;
  const place = `${member.static ? `${state}.original` : "this"}.${storage}`;
  const slot = `[${state}.member(${index}).slot]`;
  const rest =
    `() { return ${place}; }\n${prefix}set ${slot}(v) { ${place} = v; }` +
    `${key.type === "PrivateName" ? createForwarders(member, site) : ""}\n${prefix}${storage}`;

  const start = skipTrivia(edits.original, getDecorators(member).at(-1)?.end ?? member.start!);
  const end = findKeyEnd(edits.original, member);
  if (isComputed(member)) {
    edits.update(start, key.start!, `${prefix}get [`).update(key.end!, end, `]${rest}`);
    recordKey(member, site);
  } else edits.update(start, end, `${prefix}get ${slot}${rest}`);
};

const lowerField = (member: Exclude<LowerableMember, ClassMethod | ClassPrivateMethod>, site: MemberSite): void => {
  const { edits, state, index } = site;
  if (member.type === "ClassAccessorProperty") expandAccessor(member, site);
  else if (isComputed(member)) recordKey(member, site);

  const receiver = member.static ? `${state}.result` : "this";
  const initialize = `${state}.initialize(${index}, ${receiver}`;
  const initialized = `${state}.initialized(${index}, ${receiver});`;
  const end = edits.original[member.end! - 1] === ";" ? member.end! - 1 : member.end!;
  edits.prependLeft(end, member.static ? `; static { ${initialized} }` : `; #${state}_after${index} = ${initialized}`);

  const { value } = member;
  if (!value) {
    // `x!: T` may have no initializer.
    const mark = skipTrivia(edits.original, findKeyEnd(edits.original, member));
    if (member.definite) edits.update(mark, mark + 1, "");
    edits.prependLeft(end, ` = ${initialize})`);
    return;
  }
  const name = `[${state}.member(${index}).name]`;
  const [open, close] = takesInferredName(value) ? [`{ ${name}: `, ` }${name}`] : ["(", ")"];
  edits.appendRight(value.start!, `${initialize}, ${open}`).prependLeft(value.end!, `${close})`);
};

/** Rewrites a member so that it takes part in its class's decoration. Its decorators are left where they are. */
export const lowerMember = (member: LowerableMember, site: MemberSite): void =>
  member.type === "ClassMethod" || member.type === "ClassPrivateMethod"
    ? lowerMethod(member, site)
    : lowerField(member, site);
