import type { CallExpression, ClassProperty, Decorator } from "@babel/types";
import type { ClassFacts, FunctionFacts, InterfaceFacts } from "../../src/metadata/facts.js";
import type { ClassDeclaration } from "../syntax/module.js";

/** The module that compiled code calls. */
export const EMIT_SPECIFIER = "allure-attributes/emit";

/** A module to import: a file of the project, or a package. */
export type ImportTarget = { readonly file: string } | { readonly specifier: string };

/** A class used as an interface. An emitter writes it as a function that returns the class. */
export class ClassReference {
  constructor(
    readonly name: string,
    /** The properties to follow from the imported module or, with no module, from the class's own scope. */
    readonly path: readonly string[],
    readonly from?: ImportTarget,
  ) {}
}

/** An `InterfaceLink` before it is written out. */
export type PlannedLink = PlannedInterface | ClassReference;

/** `InterfaceFacts` before they are written out. */
export interface PlannedInterface extends Omit<InterfaceFacts, "extends"> {
  readonly extends?: readonly PlannedLink[];
}

/** What to add to one class. Emitters leave out the properties of `facts` that are undefined. */
export interface ClassPlan {
  readonly declaration: ClassDeclaration;
  /** The argument for `declareClass`. */
  readonly facts: Omit<ClassFacts, "implements"> & { readonly implements?: readonly PlannedLink[] };
  /** The fields whose initializers go through `wrapField`, by name. */
  readonly fields: ReadonlyMap<string, ClassProperty>;
  /** A decorator of the class that has to be applied before the others, and so be moved below the last of them. */
  readonly appliedFirst: Decorator | undefined;
}

/** What to add to one call of `decorate`. */
export interface FunctionPlan {
  readonly call: CallExpression;
  /** One more argument, after the last. */
  readonly argument: Readonly<Record<string, FunctionFacts>>;
}

/** Undefined for an empty list, which keeps it out of the output. */
export const unlessEmpty = <Item>(items: readonly Item[]): readonly Item[] | undefined =>
  items.length > 0 ? items : undefined;
