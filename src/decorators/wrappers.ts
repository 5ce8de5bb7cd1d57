import {
  type Behavior,
  resolveBehavior,
  resolveConstructorBehavior,
  resolveOwnBehavior,
} from "../metadata/behavior.js";
import type { AnyClass } from "../metadata/entries.js";
import { classChain, getLineage } from "../metadata/lineage.js";
import { type Declaration, getRevision, markChanged, type Member, siteName } from "../metadata/store.js";
import { reportCall } from "../runtime/calls.js";
import { currentFrame, originScope } from "../runtime/context.js";
import { reportLateStep } from "../runtime/late-steps.js";
import { shared } from "../platform/shared.js";
import { describeCall } from "../values/arguments.js";
import { renderName } from "../values/template.js";
import { checkReferences, runChecks } from "./checks.js";

interface Resolved {
  revision: number;
  behavior: Behavior;
  rank: number;
}

const wrappers = shared("wrappers", () => new WeakMap<Function, Declaration | Member>());
const resolved = new WeakMap<Declaration | Member, Resolved>();

const wrapListeners = shared("wrap listeners", () => new Set<(original: Function, wrapper: Function) => void>());

/** Tells an adapter of each method that is wrapped, as its runner may have kept the original. */
export const onWrap = (listener: (original: Function, wrapper: Function) => void): void => {
  wrapListeners.add(listener);
};

/** What a function reports the calls of, if it is a wrapper of ours. */
export const siteOfWrapper = (fn: Function): Declaration | Member | undefined => wrappers.get(fn);

const resolveNow = (site: Declaration | Member, { owner }: Declaration): Behavior => {
  if (!("parent" in site)) return resolveConstructorBehavior(getLineage(owner!), site);
  const isPrivate = typeof site.key === "string" && site.key.startsWith("#");
  return owner && !isPrivate ? resolveBehavior(getLineage(owner), site.key, site.isStatic) : resolveOwnBehavior(site);
};

/** A wrapper asks for its behaviour when it is called, which is why the order of decorators never matters. */
const resolve = (site: Declaration | Member): Resolved => {
  let found = resolved.get(site);
  if (found?.revision !== getRevision()) {
    const declaration = "parent" in site ? site.parent : site;
    runChecks(declaration);
    const rank = declaration.owner ? classChain(declaration.owner).length : 0;
    resolved.set(site, (found = { revision: getRevision(), behavior: resolveNow(site, declaration), rank }));
  }
  return found;
};

const report = <T>(
  site: Declaration | Member,
  key: PropertyKey,
  self: unknown,
  args: unknown[],
  invoke: () => T,
): T => {
  const frame = currentFrame();
  if (frame) {
    const { behavior, rank } = resolve(site);
    return reportCall(frame, { self, key, rank, behavior }, args, invoke);
  }
  // A call that outlives its test is not reported, but its secrets can still turn up in an unhandled error.
  const ended = originScope();
  if (ended) {
    const { behavior } = resolve(site);
    const call = describeCall(behavior, self, args, ended.policy);
    if (behavior.unit) reportLateStep(() => renderName(behavior.unit!.name, call));
  }
  return invoke();
};

const copyMetadata = (from: object, to: object, key?: string | symbol): void => {
  for (const name of Reflect.getOwnMetadataKeys(from, key!)) {
    Reflect.defineMetadata(name, Reflect.getOwnMetadata(name, from, key!), to, key!);
  }
};

/** A function that reports the calls of a member, with the `name`, `length`, properties and metadata of the original. */
export const wrapFunction = (member: Member, original: Function): Function => {
  // Defined as a method, so that it has no `prototype`.
  const { wrapper } = {
    wrapper(this: unknown, ...args: unknown[]): unknown {
      return report(member, member.key, this, args, () => original.apply(this, args));
    },
  };
  for (const key of Reflect.ownKeys(original)) {
    if (key === "prototype" || key === "arguments" || key === "caller") continue;
    Object.defineProperty(wrapper, key, Object.getOwnPropertyDescriptor(original, key)!);
  }
  // Runners find the fixtures that a function wants in its source.
  Object.defineProperty(wrapper, "toString", { value: () => original.toString(), configurable: true, writable: true });
  copyMetadata(original, wrapper);
  wrappers.set(wrapper, member);
  member.wrapped = true;
  for (const listener of wrapListeners) listener(original, wrapper);
  return wrapper;
};

/** Wraps the function that a field is given, once. */
export const wrapFieldValue = (member: Member, value: unknown): unknown => {
  if (value === undefined || value === null || wrappers.get(value as Function) === member) return value;
  if (typeof value !== "function") {
    throw new TypeError(
      `${siteName(member)} has a decorator that reports calls, and holds a ${typeof value}. Put it on a method or an arrow function.`,
    );
  }
  if (!member.source) {
    member.source = value;
    markChanged();
  }
  checkReferences(member);
  return wrapFunction(member, value);
};

/** A class that reports its construction. It is a proxy, so that the prototype, and with it `instanceof`, stays. */
export const wrapClass = (declaration: Declaration, original: AnyClass): AnyClass => {
  const wrapper = new Proxy(original, {
    construct: (target, args, newTarget) =>
      report(declaration, "constructor", undefined, args, () => Reflect.construct(target, args, newTarget)),
  });
  copyMetadata(original, wrapper);
  for (const key of Reflect.ownKeys(original)) copyMetadata(original, wrapper, key);
  original.prototype.constructor = wrapper;
  declaration.owner = wrapper;
  return wrapper;
};
