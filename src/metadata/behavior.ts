import type { Signature } from "../values/arguments.js";
import { isSamePlace, type MemberRule, type ParameterRule } from "../values/parameter-rules.js";
import { makesGenerator } from "../values/generator-functions.js";
import type { AttachmentEntry, FixtureEntry, StepEntry } from "./entries.js";
import { declarationsOf, holderOf, implementersOf, type Lineage, memberChain, ownMethod } from "./lineage.js";
import { bindingsOf, hidesNames, parameterIndex, parameterNamesOf, sourceParameterNames } from "./parameter-names.js";
import { placesByName, placesNamed, toPatterns } from "./patterns.js";
import {
  type Declaration,
  findDeclaration,
  keyName,
  type Member,
  type MemberKey,
  membersOf,
  type Site,
  siteName,
} from "./store.js";

/** How the calls of a method or a constructor are reported. */
export interface Behavior extends Signature {
  unit?: StepEntry | FixtureEntry;
  attachments: readonly AttachmentEntry[];
  isGenerator?: boolean;
}

/** A later rule only changes what it mentions. */
const mergeRule = (earlier: ParameterRule | undefined, later: ParameterRule): ParameterRule => {
  const mask = [...(earlier?.mask ?? []), ...(later.mask ?? [])];
  return { ...earlier, ...later, mask: mask.length > 0 ? mask : undefined };
};

/** Rules pass on by position and, for a member of a destructured parameter, by its path from there. */
const mergeRules = (sites: readonly Site[]): { rules: (ParameterRule | undefined)[]; ofMembers: MemberRule[] } => {
  const rules: (ParameterRule | undefined)[] = [];
  const ofMembers: MemberRule[] = [];
  for (const site of sites) {
    for (const entry of site.entries) {
      if (entry.kind !== "parameter") continue;
      const index = parameterIndex(site, entry.parameter);
      if (index >= 0) rules[index] = mergeRule(rules[index], entry.rule);
      for (const place of index >= 0 ? [] : placesNamed(bindingsOf(site), String(entry.parameter))) {
        const known = ofMembers.findIndex((each) => isSamePlace(each, place));
        const rule = mergeRule(ofMembers[known]?.rule, entry.rule);
        ofMembers[known < 0 ? ofMembers.length : known] = { ...place, rule };
      }
    }
  }
  return { rules, ofMembers };
};

/** A fixture decorator says more than a step decorator, whichever of the two is written first. */
const ownUnit = ({ entries }: Declaration | Member): Behavior["unit"] =>
  entries.findLast((entry) => entry.kind === "fixture") ?? entries.findLast((entry) => entry.kind === "step");

/** One entry for all, so that an override and the method that it overrides count as the same step. */
const CLASS_STEP: StepEntry = { kind: "step", isImplied: true };

const isClassStep = (declaration: Declaration, key: MemberKey, isStatic: boolean): boolean =>
  declaration.entries.some((entry) => entry.kind === "steps" && !entry.except.includes(key)) &&
  (declaration.owner
    ? ownMethod(holderOf(declaration.owner, isStatic), key) !== undefined
    : membersOf(declaration, isStatic).has(key));

/** The function that a call runs. */
type Body = Pick<Site, "parameters" | "bindings" | "source">;

const hasNames = (body: Body | undefined): boolean =>
  (body?.parameters ?? (body?.source && sourceParameterNames(body.source))) !== undefined;

const signatureOf = (body: Body = {}, sites: readonly Site[]): Omit<Signature, "method" | "title"> => {
  const { parameters, source } = body;
  const compiled = parameters || !source ? undefined : sourceParameterNames(source);
  const names = parameters ?? compiled ?? [];
  const origin = compiled && (hidesNames(source!) ? "wrapper" : "compiled");
  const { rules, ofMembers } = mergeRules(sites);
  const places = placesByName([...sites, body].map(bindingsOf), ofMembers);
  if (places.size === 0) return { names, origin, rules, patterns: undefined, places: undefined };
  return { names, origin, rules, patterns: toPatterns(names, bindingsOf(body), ofMembers, places.values()), places };
};

const findBody = (lineage: Lineage, key: MemberKey, isStatic: boolean): Body | undefined => {
  const implementer = implementersOf(lineage.owner, key, isStatic).at(-1);
  const declaration = findDeclaration(implementer ?? lineage.owner);
  const member = declaration && membersOf(declaration, isStatic).get(key);
  const source = implementer && ownMethod(holderOf(implementer, isStatic), key);
  return [member && { ...member, source: member.source ?? source }, { source }].find(hasNames);
};

const behaviorOf = (members: readonly Member[], key: MemberKey, body: Body | undefined): Behavior => ({
  method: keyName(key),
  title: members.length > 0 ? siteName(members.at(-1)!) : keyName(key),
  ...signatureOf(body, members),
  inheritedNames: members.map((member) => parameterNamesOf(member) ?? []),
  isGenerator: body?.source !== undefined && makesGenerator(body.source),
  unit: members.map(ownUnit).findLast(Boolean),
  attachments:
    members
      .map(({ entries }) => entries.filter((entry) => entry.kind === "attachment"))
      .findLast((entries) => entries.length > 0) ?? [],
});

/** The behaviour of a member from its own decorators alone. */
export const resolveOwnBehavior = (member: Member): Behavior => behaviorOf([member], member.key, member);

/** The behaviour of a method as a class has it, with all that it inherits. */
export const resolveBehavior = (lineage: Lineage, key: MemberKey, isStatic: boolean): Behavior => {
  const members = memberChain(lineage, key, isStatic);
  const behavior = behaviorOf(members, key, findBody(lineage, key, isStatic) ?? members.findLast(hasNames));
  if (!behavior.unit && declarationsOf(lineage).some((each) => isClassStep(each, key, isStatic))) {
    const isTestOrHook = members.some(({ entries }) => entries.some(({ kind }) => kind === "test" || kind === "hook"));
    if (!isTestOrHook) behavior.unit = CLASS_STEP;
  }
  return behavior;
};

/** The behaviour of a class's constructor. A class without one takes its base class's parameters and their rules. */
export const resolveConstructorBehavior = ({ classes }: Lineage, declaration: Declaration): Behavior => {
  const declaring = classes.findLastIndex((each) => parameterNamesOf(each) !== undefined);
  const sites = classes.slice(Math.max(declaring, 0));
  return {
    method: `${declaration.name}.constructor`,
    title: `${declaration.name}.constructor`,
    ...signatureOf(sites[0], sites),
    unit: ownUnit(declaration),
    attachments: [],
  };
};
