import { type Entry, isMetadata, isWrapping } from "../metadata/entries.js";
import { type Declaration, type Member, record } from "../metadata/store.js";
import { expectReading } from "../metadata/unread.js";
import { shared } from "../platform/shared.js";
import { checkReferences, hasReferences, misuse } from "./checks.js";
import { applyInDialect, type ClassTarget, isApplication, type Replace, type Target } from "./dialects.js";
import { wrapUndecoratedMethods } from "./overrides.js";
import { wrapClass, wrapFieldValue, wrapFunction } from "./wrappers.js";

/** Where a decorator can stand. `method` is a public instance method. */
export type Position = "class" | "method" | "static method" | "private method" | "field" | "accessor" | "parameter";

const ANY_METHOD: readonly Position[] = ["method", "static method", "private method"];
export const CALLABLE: readonly Position[] = [...ANY_METHOD, "field"];
export const CLASS_OR_METHOD: readonly Position[] = ["class", ...ANY_METHOD];

/** All that there is to a decorator. */
export interface DecoratorSpec {
  name: string;
  positions: readonly Position[];
  /** What to do when it stands elsewhere. */
  remedy?: string;
  /** Throws a `BadArgument` for arguments that make no sense. */
  entries: (parameterIndex: number, site: Declaration | Member) => Entry[];
  /** Runs once a class that it stands on is complete. */
  onClass?: (declaration: Declaration) => void;
}

/** Says what is wrong with a decorator's arguments. It reaches the user with the class and the member added. */
export class BadArgument extends Error {}

const specs = shared("specs", () => new WeakMap<Function, DecoratorSpec>());

export const specOf = (decorator: Function): DecoratorSpec | undefined => specs.get(decorator);

const composed = shared("composed decorators", () => new WeakMap<Function, () => readonly Function[]>());

/** Notes the decorators that a meta, or a factory without its brackets, stands for. */
export const standingFor = <Decorator extends Function>(
  parts: () => readonly Function[],
  decorator: Decorator,
): Decorator => {
  composed.set(decorator, parts);
  return decorator;
};

/** The decorators that this one stands for, if it is made of others. */
export const partsOf = (decorator: Function): readonly Function[] | undefined => composed.get(decorator)?.();

/** A decorator's entries for a position. Where it is misused, a function that throws the error. */
export const entriesAt = (
  spec: DecoratorSpec,
  position: Position,
  site: Declaration | Member,
  parameterIndex = 0,
): Entry[] | (() => never) => {
  let problem: string;
  try {
    if (spec.positions.includes(position)) return spec.entries(parameterIndex, site);
    const remedy = spec.remedy ?? `Put it on a ${spec.positions.includes("class") ? "class or a method" : "method"}.`;
    problem = `cannot stand on ${position === "accessor" ? "an" : "a"} ${position}. ${remedy}`;
  } catch (error) {
    if (!(error instanceof BadArgument)) throw error;
    problem = error.message;
  }
  return () => {
    throw misuse(spec.name, site, problem);
  };
};

const positionOf = (target: Target): Position => {
  if (target.kind !== "method") return target.kind;
  if (target.isPrivate) return "private method";
  return target.member.isStatic ? "static method" : "method";
};

const applyToClass = (spec: DecoratorSpec, target: ClassTarget, entries: Entry[]): Replace | undefined => {
  const { declaration, value } = target;
  const isWrapped = entries.length < declaration.entries.filter(isWrapping).length;
  wrapUndecoratedMethods(declaration, value);
  target.whenComplete(() => spec.onClass?.(declaration));
  return entries.some(isWrapping) && !isWrapped ? () => wrapClass(declaration, value) : undefined;
};

const applyTo = (spec: DecoratorSpec, target: Target): Replace | undefined => {
  const site = target.kind === "class" ? target.declaration : target.kind === "parameter" ? target.site : target.member;
  const entries = entriesAt(spec, positionOf(target), site, target.kind === "parameter" ? target.index : 0);
  if (typeof entries === "function") {
    target.whenComplete(entries);
    return undefined;
  }
  record(site, entries);
  if (target.kind === "method" && entries.some(isMetadata)) expectReading(target.declaration);
  if (target.kind === "field") target.member.offPrototype = true;
  if (target.kind === "class" || target.kind === "method") site.source ??= target.value;
  if (entries.some(hasReferences)) target.whenComplete(() => checkReferences(site));

  if (target.kind === "class") return applyToClass(spec, target, entries);
  if (target.kind === "parameter" || !entries.some(isWrapping)) return undefined;
  const { member } = target;
  if (target.kind === "field") return (value: unknown) => wrapFieldValue(member, value);
  return member.wrapped ? undefined : (method: Function) => wrapFunction(member, method);
};

/** A decorator, for both dialects. */
export const defineDecorator = <Decorator>(spec: DecoratorSpec): Decorator => {
  const decorator = (...args: unknown[]): unknown => {
    if (!isApplication(args)) throw new TypeError(`@${spec.name}(...) is a decorator, and cannot be called again.`);
    return applyInDialect(args, (target) => applyTo(spec, target));
  };
  specs.set(decorator, spec);
  return decorator as Decorator;
};

/** Lets a decorator factory with no required argument be used without its brackets. */
export const bareOrCalled = <Args extends unknown[], Decorator>(
  factory: (...args: Args) => Decorator,
): Decorator & ((...args: Args) => Decorator) => {
  const bare = (): Function => factory(...([] as never as Args)) as Function;
  const either = (...args: unknown[]): unknown => (isApplication(args) ? bare()(...args) : factory(...(args as Args)));
  return standingFor(() => [bare()], either) as never;
};

/**
 * Guards a decorator factory that has required arguments. Used without its brackets in JavaScript, it would return a
 * decorator in place of the method.
 */
export const called = <Factory extends (...args: never[]) => unknown>(name: string, factory: Factory): Factory =>
  ((...args: never[]) => {
    if (!isApplication(args)) return factory(...args);
    const entries = (): never => {
      throw new BadArgument(`needs arguments. Write @${name}(...).`);
    };
    return defineDecorator<Function>({ name, positions: [...CALLABLE, "class", "parameter"], entries })(...args);
  }) as Factory;
