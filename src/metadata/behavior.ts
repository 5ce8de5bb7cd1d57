import type { ParameterRule, Signature } from "../values/arguments.js";
import type { AttachmentEntry, FixtureEntry, StepEntry } from "./entries.js";
import { declarationsOf, holderOf, implementersOf, type Lineage, memberChain, ownMethod } from "./lineage.js";
import { hidesNames, parameterIndex, parameterNamesOf, sourceParameterNames } from "./parameter-names.js";
import {
  type Declaration,
  findDeclaration,
  keyName,
  type Member,
  type MemberKey,
  membersOf,
  type Site,
} from "./store.js";

/** How the calls of a method or a constructor are reported. */
export interface Behavior extends Signature {
  unit?: StepEntry | FixtureEntry;
  attachments: readonly AttachmentEntry[];
}

/** Rules pass on by position, and a later rule only changes what it mentions. */
const mergeRules = (sites: readonly (Declaration | Member)[]): (ParameterRule | undefined)[] => {
  const rules: (ParameterRule | undefined)[] = [];
  for (const site of sites) {
    for (const entry of site.entries) {
      if (entry.kind !== "parameter") continue;
      const index = parameterIndex(site, entry.parameter);
      const earlier = rules[index];
      const mask = [...(earlier?.mask ?? []), ...(entry.rule.mask ?? [])];
      if (index >= 0) rules[index] = { ...earlier, ...entry.rule, mask: mask.length > 0 ? mask : undefined };
    }
  }
  return rules;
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

type Naming = Pick<Signature, "names" | "origin">;

const namingOf = ({ parameters, source }: Pick<Site, "parameters" | "source">): Naming | undefined => {
  if (parameters) return { names: parameters };
  const names = source && sourceParameterNames(source);
  return names && { names, origin: hidesNames(source) ? "wrapper" : "compiled" };
};

const methodNaming = (lineage: Lineage, key: MemberKey, isStatic: boolean): Naming | undefined => {
  const implementer = implementersOf(lineage.owner, key, isStatic).at(-1);
  const declaration = findDeclaration(implementer ?? lineage.owner);
  const member = declaration && membersOf(declaration, isStatic).get(key);
  const source = implementer && ownMethod(holderOf(implementer, isStatic), key);
  return (member && namingOf(member)) ?? namingOf({ source });
};

const behaviorOf = (members: readonly Member[], key: MemberKey, naming: Naming | undefined): Behavior => ({
  method: keyName(key),
  ...(naming ?? members.map(namingOf).findLast(Boolean) ?? { names: [] }),
  inheritedNames: members.map((member) => parameterNamesOf(member) ?? []),
  rules: mergeRules(members),
  unit: members.map(ownUnit).findLast(Boolean),
  attachments:
    members
      .map(({ entries }) => entries.filter((entry) => entry.kind === "attachment"))
      .findLast((entries) => entries.length > 0) ?? [],
});

/** The behaviour of a member from its own decorators alone. */
export const resolveOwnBehavior = (member: Member): Behavior => behaviorOf([member], member.key, undefined);

/** The behaviour of a method as a class has it, with all that it inherits. */
export const resolveBehavior = (lineage: Lineage, key: MemberKey, isStatic: boolean): Behavior => {
  const members = memberChain(lineage, key, isStatic);
  const behavior = behaviorOf(members, key, methodNaming(lineage, key, isStatic));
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
    ...((sites[0] && namingOf(sites[0])) ?? { names: [] }),
    rules: mergeRules(sites),
    unit: ownUnit(declaration),
    attachments: [],
  };
};
