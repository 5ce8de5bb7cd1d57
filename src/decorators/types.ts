// Each type has one signature for standard decorators and one for `experimentalDecorators`.

/** Any function, whatever its `this` and parameters. */
// oxlint-disable-next-line typescript/no-explicit-any -- the constraint that TypeScript's decorator contexts use
export type AnyFunction = (this: any, ...args: any) => any;

/** The context that standard decorators get, as far as it matters for where one may stand. */
export interface Context<Kind extends string, Static extends boolean = boolean, Private extends boolean = boolean> {
  readonly kind: Kind;
  readonly static: Static;
  readonly private: Private;
}

/** A method's descriptor. That of an accessor does not fit, as its value is no function. */
export interface MethodDescriptor<Method = AnyFunction> {
  value?: Method;
}

/** A prototype, as opposed to a class, which static members get. */
export type Prototype<Target> = Target extends Function ? "an instance method, not a static one" : Target;

/** Goes on a class. */
export interface OnClass {
  (target: Function, context?: { readonly kind: "class" }): void;
}

/** Goes on a method of any kind. */
export interface OnMethod {
  (method: AnyFunction, context: Context<"method">): void;
  (target: object, key: string | symbol, descriptor: MethodDescriptor): void;
}

/** Goes on a public instance method. */
export interface OnInstanceMethod {
  (method: AnyFunction, context: Context<"method", false, false>): void;
  <Target extends object>(target: Prototype<Target>, key: string | symbol, descriptor: MethodDescriptor): void;
}

/** Goes on a public static method. */
export interface OnStaticMethod {
  (method: AnyFunction, context: Context<"method", true, false>): void;
  (target: Function, key: string | symbol, descriptor: MethodDescriptor): void;
}

/** Goes on a method, or on a field that holds a function. */
export interface OnCallable extends OnMethod {
  <Value extends AnyFunction>(
    value: undefined,
    context: Context<"field"> & { access: { get(self: never): Value } },
  ): void;
  (target: object, key: string | symbol, descriptor?: undefined): void;
}

/** Goes on a parameter, under `experimentalDecorators`. */
export interface OnParameter {
  (target: object, key: string | symbol | undefined, index: number): void;
}

/** Goes on a class or a method. */
export type MetadataDecorator = OnClass & OnMethod;

/** A decorator that works bare and called. */
export type BareOrCalled<Args extends unknown[], Decorator> = Decorator & ((...args: Args) => Decorator);
