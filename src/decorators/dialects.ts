// The one file that knows how standard decorators and `experimentalDecorators` are called.
import type { AnyClass } from "../metadata/entries.js";
import { classChain } from "../metadata/lineage.js";
import { bindDeclaration, type Declaration, ensureDeclaration, ensureDeclarationOn } from "../metadata/store.js";
import { ensureMember, findDeclaration, type Member, type MemberKey } from "../metadata/store.js";
import { runChecks, withPresentStack } from "./checks.js";

interface Place {
  declaration: Declaration;
  /** Runs once the class has its name, and all that the transformer knows of it. */
  whenComplete(action: () => void): void;
}

export interface ClassTarget extends Place {
  kind: "class";
  value: AnyClass;
}

export interface MemberTarget extends Place {
  kind: "method" | "field" | "accessor";
  member: Member;
  isPrivate: boolean;
  /** The method. A field has no value yet. */
  value?: Function;
}

export interface ParameterTarget extends Place {
  kind: "parameter";
  /** The class's declaration, for a parameter of its constructor. */
  site: Declaration | Member;
  index: number;
}

export type Target = ClassTarget | MemberTarget | ParameterTarget;

/** Replaces a class or a method, or each value of a field. */
export type Replace = (value: never) => unknown;

const isContext = (value: unknown): value is DecoratorContext =>
  typeof value === "object" && value !== null && "kind" in value && "addInitializer" in value;

/** A class's `prototype` is read-only, unlike a function's. */
export const isClass = (value: unknown): value is AnyClass =>
  typeof value === "function" && Object.getOwnPropertyDescriptor(value, "prototype")?.writable === false;

/** Whether these are the arguments with which a decorator is applied, as opposed to those of a decorator factory. */
export const isApplication = (args: unknown[]): boolean => {
  const { 0: first, 1: second, 2: third } = args;
  if (isContext(second)) return true;
  if (second === undefined && args.length <= 2) return isClass(first);
  const isHolder =
    isClass(first) || (typeof first === "object" && first !== null && Object.hasOwn(first, "constructor"));
  return isHolder && (typeof second === "string" || typeof second === "symbol" || typeof third === "number");
};

/** A standard decorator of a member never sees its class, so the class is looked up when it is first used. */
const bindOnFirstUse = (declaration: Declaration, context: ClassMemberDecoratorContext): void => {
  (context.addInitializer as (initializer: (this: object) => void) => void)(function () {
    if (!declaration.owner) classChain(context.static ? (this as AnyClass) : this.constructor).forEach(findDeclaration);
    // Static initializers run before the transformer's block, which the checks may need.
    if (!context.static && declaration.checks.length > 0) runChecks(declaration);
  });
};

const applyStandard = (value: unknown, context: DecoratorContext, apply: (target: Target) => Replace | undefined) => {
  if (!context.metadata) {
    throw new TypeError("Standard decorators need decorator metadata, which came with TypeScript 5.2. Please upgrade.");
  }
  const declaration = ensureDeclarationOn(context.metadata);
  if (context.kind === "class") {
    declaration.name ||= context.name ?? "";
    bindDeclaration(declaration, value as AnyClass);
    const whenComplete = (action: () => void): void =>
      context.addInitializer(function () {
        runChecks(bindDeclaration(declaration, this));
        action();
      });
    return apply({ kind: "class", declaration, value: value as AnyClass, whenComplete })?.(value as never);
  }
  const isStatic = context.static;
  if ((isStatic ? declaration.statics : declaration.members).size === 0) bindOnFirstUse(declaration, context);
  const kind = context.kind === "method" || context.kind === "field" ? context.kind : "accessor";
  const replace = apply({
    kind,
    declaration,
    member: ensureMember(declaration, context.name, isStatic),
    isPrivate: context.private,
    value: kind === "method" ? (value as Function) : undefined,
    // An error has to point at the decorator, and not at whatever completes the class.
    whenComplete: (action) => declaration.checks.push(withPresentStack(action, applyInDialect)),
  });
  return kind === "field" ? replace : replace?.(value as never);
};

/** Catches the assignment of a field. Under define semantics there is none, and the transformer steps in. */
const interceptField = (holder: object, key: MemberKey, replace: Replace): void => {
  const define = (target: object, value: unknown): unknown =>
    Object.defineProperty(target, key, {
      value: replace(value as never),
      writable: true,
      enumerable: true,
      configurable: true,
    });
  if (typeof holder === "function") {
    define(holder, Reflect.get(holder, key));
    return;
  }
  Object.defineProperty(holder, key, {
    configurable: true,
    set(this: object, value: unknown) {
      define(this, value);
    },
  });
};

const applyLegacy = (args: unknown[], apply: (target: Target) => Replace | undefined): unknown => {
  const [holder, key, third] = args as [object, MemberKey | undefined, PropertyDescriptor | number | undefined];
  const isStatic = typeof holder === "function";
  const owner = isStatic ? holder : holder.constructor;
  const declaration = bindDeclaration(ensureDeclaration(owner), owner);
  // The class is defined before any of these decorators runs.
  const whenComplete: Place["whenComplete"] = (action) => action();
  const member = key === undefined ? undefined : ensureMember(declaration, key, isStatic);
  if (typeof third === "number") {
    if (!member) declaration.source ??= owner;
    else member.source ??= Reflect.get(holder, member.key);
    apply({ kind: "parameter", declaration, whenComplete, site: member ?? declaration, index: third });
    return undefined;
  }
  if (!member) return apply({ kind: "class", declaration, whenComplete, value: owner })?.(owner as never);
  const isField = !third || "initializer" in third;
  const kind = isField ? "field" : typeof third.value === "function" ? "method" : "accessor";
  // The prototype still has the method as written, where the descriptor may have another library's wrapper.
  if (kind === "method") member.source ??= Object.getOwnPropertyDescriptor(holder, member.key)?.value;
  const replace = apply({ kind, declaration, whenComplete, member, isPrivate: false, value: third?.value });
  if (replace && isField) interceptField(holder, member.key, replace);
  return replace && !isField ? { ...third, value: replace(third.value as never) } : undefined;
};

/** Turns a decorator's arguments into a target, and what `apply` replaces into the dialect's return value. */
export const applyInDialect = (args: unknown[], apply: (target: Target) => Replace | undefined): unknown =>
  isContext(args[1]) ? applyStandard(args[0], args[1], apply) : applyLegacy(args, apply);

/** Applies decorators as if they were written one below the other. They can be any library's. */
export const applyAll = (decorators: readonly Function[], args: unknown[]): unknown => {
  const [first, second, third] = args;
  const bottomUp = decorators.toReversed();
  if (isContext(second) && second.kind === "field") {
    const initializers = bottomUp.flatMap((decorator): Function[] => decorator(first, second) ?? []).toReversed();
    return function (this: unknown, value: unknown): unknown {
      return initializers.reduce((each, initialize) => initialize.call(this, each), value);
    };
  }
  if (isContext(second) || args.length === 1) {
    return bottomUp.reduce((value, decorator) => decorator(value, ...args.slice(1)) ?? value, first);
  }
  if (typeof third === "number") return bottomUp.forEach((decorator) => decorator(...args));
  return bottomUp.reduce((descriptor, decorator) => decorator(first, second, descriptor) ?? descriptor, third);
};
