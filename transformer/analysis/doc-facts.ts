import type { Node } from "@babel/types";
import type { DocFacts, DocTag, MemberFacts } from "../../src/metadata/facts.js";
import type { Report } from "../problem.js";
import { describeParameters } from "../syntax/bindings.js";
import { type DocComment, getDocComments } from "../syntax/doc-comments.js";
import { getMemberName, getParameters, isAbstract } from "../syntax/members.js";
import type { Declaration, Module } from "../syntax/module.js";
import { findTags, isDocTagName, readProse, readTags } from "./doc-tags.js";
import { unlessEmpty } from "./plan.js";

const asksForDoc = ([name, text]: DocTag): boolean => name === "AllureDescription" && typeof text !== "string";

/** The tags of a declaration's comments, with their prose if a tag asks for it. */
export const readDocFacts = (comments: readonly DocComment[], report: Report): DocFacts => {
  const tags = readTags(comments, report);
  return { doc: tags.some(asksForDoc) ? readProse(comments) : undefined, tags: tags.length > 0 ? tags : undefined };
};

const getTypeMembers = (type: Node): readonly Node[] => {
  if (type.type === "TSTypeLiteral") return type.members;
  if (type.type === "TSParenthesizedType") return getTypeMembers(type.typeAnnotation);
  return type.type === "TSIntersectionType" ? type.types.flatMap(getTypeMembers) : [];
};

/** The members of a declaration that cannot take a decorator, and so may have tags. */
export const getTaggableMembers = ({ node, scope }: Declaration): readonly Node[] => {
  if (node.type === "TSInterfaceDeclaration") return node.body.body;
  if (node.type === "TSTypeAliasDeclaration") return getTypeMembers(node.typeAnnotation);
  if (node.type !== "ClassDeclaration" || (scope.ambient && !node.abstract)) return [];
  return node.body.body.filter(isAbstract);
};

const readParameterTags = (module: Module, parameter: Node, index: number, report: Report): DocTag[] =>
  readTags(getDocComments(module, parameter), report).map(([name, ...args]) => {
    if (name !== "AllureParameter" || typeof args[0] === "string" || typeof args[0] === "number") {
      report(parameter.start!, `A parameter takes only @AllureParameter({ ... }). Move this @${name} to the method.`);
    }
    return [name, index, ...args];
  });

const readSignature = (module: Module, member: Node, report: Report): MemberFacts | undefined => {
  const own = readDocFacts(getDocComments(module, member), report);
  const parameters = getParameters(member);
  const tags = [
    ...(own.tags ?? []),
    ...(parameters ?? []).flatMap((parameter, index) => readParameterTags(module, parameter, index, report)),
  ];
  if (tags.length === 0) return undefined;
  const name = getMemberName(member);
  if (name !== undefined) return { name, doc: own.doc, tags, ...describeParameters(parameters) };
  report(member.start!, `@${tags[0]![0]} needs a member with a plain name. Decorate the implementation instead.`);
  return undefined;
};

// The merged member keeps the first signature's names, so a later signature's rules have to go by position.
const byPosition = (tag: DocTag, parameters: readonly string[] = []): DocTag => {
  const index = parameters.findIndex((name) => name === tag[1] || name === `...${String(tag[1])}`);
  return tag[0] === "AllureParameter" && index >= 0 ? [tag[0], index, ...tag.slice(2)] : tag;
};

/** The facts of those members that have tags. Overloads and merged declarations of one name make one member. */
export const readTaggedMembers = (module: Module, members: readonly Node[], report: Report): MemberFacts[] => {
  const byName = new Map<string, MemberFacts>();
  for (const member of members) {
    const next = readSignature(module, member, report);
    if (!next) continue;
    const first = byName.get(next.name);
    if (!first) {
      byName.set(next.name, next);
      continue;
    }
    const [names, laterNames] = [first.parameters ?? [], next.parameters ?? []];
    byName.set(next.name, {
      name: next.name,
      doc: first.doc ?? next.doc,
      tags: [...first.tags!, ...next.tags!.map((tag) => byPosition(tag, laterNames))],
      parameters: [...names, ...laterNames.slice(names.length)],
      bindings: unlessEmpty([...(first.bindings ?? []), ...(next.bindings ?? [])]),
    });
  }
  return [...byName.values()];
};

/** Adds the methods that have no tags. `AllureSteps` on an interface needs them, as nothing else lists them at run time. */
export const withUntaggedMethods = (tagged: readonly MemberFacts[], members: readonly Node[]): MemberFacts[] => {
  const isMethod = (member: Node): boolean =>
    getParameters(member) !== undefined && !("kind" in member && (member.kind === "get" || member.kind === "set"));
  const names = new Set(members.filter(isMethod).flatMap((member) => getMemberName(member) ?? []));
  for (const { name } of tagged) names.delete(name);
  return [...tagged, ...[...names].map((name) => ({ name }))];
};

/** Reports every faulty tag in a file, and every tag in a place where it would have no effect. */
export const checkDocTags = (module: Module, report: Report): void => {
  const effective = new Set<DocComment>();
  for (const declaration of [...module.declarations.values()].flat()) {
    const members = getTaggableMembers(declaration);
    const isType = declaration.kind === "interface" || declaration.kind === "alias";
    const own = isType ? getDocComments(module, declaration.node, declaration.statement) : [];
    const places = members.flatMap((member) => [member, ...(getParameters(member) ?? [])]);
    const comments = [...own, ...places.flatMap((place) => getDocComments(module, place))];
    for (const comment of comments) effective.add(comment);

    readTags(own, report);
    readTaggedMembers(module, members, report);
    const [tag] = declaration.scope.augmentation ? comments.flatMap(findTags) : [];
    if (tag) {
      report(
        tag.offset,
        `@${tag.name} has no effect inside \`declare global\` or \`declare module\`, since no import leads there. ` +
          "Put it on an exported interface.",
      );
    }
  }
  for (const comment of [...module.docs.values()].flat()) {
    if (effective.has(comment)) continue;
    const tag = findTags(comment).find(({ name, leadsLine }) => leadsLine && isDocTagName(name));
    if (!tag) continue;
    report(
      tag.offset,
      `@${tag.name} has no effect in this comment: tags are read on interfaces, their methods and abstract methods. ` +
        "On a class or a method, write it as a decorator. If it is only text, put it in backticks.",
    );
  }
};
