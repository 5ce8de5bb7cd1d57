import type { AnyFunction, Context, MethodDescriptor, Prototype } from "../decorators/types.js";
import type { DecoratedRow } from "./row.js";

/** `T`, or `T` with read-only lists, as literal rows are inferred that way. The depth bounds recursive types. */
type Loose<T, Depth extends unknown[] = []> = Depth["length"] extends 5
  ? unknown
  : T extends AnyFunction
    ? T
    : T extends object
      ? T | { readonly [Key in keyof T]: Loose<T[Key], [...Depth, 0]> }
      : T;

/** Nothing where the row fits the method, and otherwise a type that puts both in the compiler's message. */
type Fit<Row, Method extends AnyFunction> = [Row] extends [Loose<Parameters<Method>>]
  ? unknown
  : { "the row does not fit the method's parameters": [row: Row, parameters: Parameters<Method>] };

/** Goes on a public instance method whose parameters the row fits. */
export interface OnMethodFor<Row> {
  <Method extends AnyFunction>(method: Method & Fit<Row, Method>, context: Context<"method", false, false>): void;
  <Target extends object, Method extends AnyFunction>(
    target: Prototype<Target>,
    key: string | symbol,
    descriptor: MethodDescriptor<Method> & Fit<Row, Method>,
  ): void;
}

/** A list is the arguments of one call. Any other value is its only argument. */
export type AsRow<Item> = Item extends readonly unknown[]
  ? Item
  : Item extends DecoratedRow<infer Args>
    ? AsRow<Args>
    : [Item];
