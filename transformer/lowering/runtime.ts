// The code that applies standard decorators. Lowered files are given its source text, so the function must use nothing
// outside itself, nothing of Node's, and no named inner function, which a compiler that keeps names would pass to a helper.

type AnyFunction = (this: unknown, ...args: unknown[]) => unknown;

/** What a decorator can be put on, apart from a class. */
export type MemberKind = "method" | "getter" | "setter" | "field" | "accessor";

interface Access {
  has(object: object): boolean;
  get?(object: object): unknown;
  set?(object: object, value: unknown): void;
}

/** A member as lowered code lists it. Only a private one has `access`. A computed key may come later, through `key`. */
type Entry = [kind: MemberKind, isStatic: boolean, decorators: unknown[], key: PropertyKey, access?: Access];

interface Member {
  kind: MemberKind;
  isStatic: boolean;
  name: string | symbol;
  /** Those that are still to be applied, top to bottom. */
  decorators: unknown[];
  access: Access | undefined;
  /** The key that the class defines it under. A private member borrows a symbol, since nothing else could reach it. */
  slot: string | symbol;
  /** The functions of a private member. */
  descriptor: PropertyDescriptor;
  initializers: AnyFunction[];
  extras: AnyFunction[];
}

/** Returns the state of one evaluation of one class, with the calls that the lowered class makes, in their order. */
// oxlint-disable-next-line typescript/explicit-module-boundary-types -- Only generated code calls it.
export function beginDecoration(className: string) {
  // A file that holds this text may have its own bindings of these names.
  const { Function, Object, Reflect, Symbol, TypeError, String } = globalThis;
  const metadataKey = (Symbol as { metadata?: symbol }).metadata ?? Symbol.for("Symbol.metadata");
  const carrier = Symbol();
  const members: Member[] = [];
  const extras = { instance: [] as AnyFunction[], static: [] as AnyFunction[], class: [] as AnyFunction[] };
  let metadata: object | undefined;

  const engine = {
    checked(value: unknown, what: string): AnyFunction {
      if (typeof value === "function") return value as AnyFunction;
      throw new TypeError(`${what} must be a function, and is ${value === null ? "null" : typeof value}.`);
    },
    /** Takes a new `context` each time, and completes it. */
    call(decorator: unknown, value: unknown, context: object, added: AnyFunction[], place: string): unknown {
      let finished = false;
      Object.assign(context, {
        metadata,
        addInitializer(initializer: unknown): void {
          if (finished) throw new TypeError("addInitializer cannot be called after the decorator has returned.");
          added.push(engine.checked(initializer, `An initializer of ${place}`));
        },
      });
      try {
        return engine.checked(decorator, `A decorator of ${place}`)(value, context);
      } finally {
        finished = true;
      }
    },
    createAccess({ kind, name, isStatic, access }: Member): Access {
      const { has, get, set } = {
        has(object: object): boolean {
          return access ? access.has(isStatic ? state.home(object) : object) : name in object;
        },
        get(object: object): unknown {
          return access ? access.get!(isStatic ? state.home(object) : object) : Reflect.get(object, name);
        },
        set(object: object, value: unknown): void {
          if (access) access.set!(isStatic ? state.home(object) : object, value);
          else (object as Record<PropertyKey, unknown>)[name] = value;
        },
      };
      if (kind === "setter") return { has, set };
      return kind === "method" || kind === "getter" ? { has, get } : { has, get, set };
    },
    getHolder({ isStatic }: Member): object {
      return isStatic ? state.original : state.original.prototype;
    },
    /** Takes a private member's functions from the key that it borrowed. */
    withdraw(member: Member): void {
      const { name, slot } = member;
      const descriptor = (member.descriptor = Object.getOwnPropertyDescriptor(engine.getHolder(member), slot)!);
      Reflect.deleteProperty(engine.getHolder(member), slot);
      for (const part of ["value", "get", "set"] as const) {
        const value = part === "value" ? name : `${part} ${String(name)}`;
        if (descriptor[part]) Object.defineProperty(descriptor[part], "name", { value });
      }
    },
    publishMetadata(target: object): void {
      // This does not throw on a class that a decorator has sealed.
      const attributes = { configurable: true, enumerable: true, writable: true };
      if (metadata) Reflect.defineProperty(target, metadataKey, { value: metadata, ...attributes });
    },
  };

  const state = {
    /** The class as written. */
    original: undefined as unknown as AnyFunction,
    /** The class as its decorators have left it. */
    result: undefined as unknown as AnyFunction,
    /** Those that are still to be applied, top to bottom. */
    classDecorators: [] as unknown[],
    /** The object in `@object.decorator`, on its way to `bind`. */
    kept: undefined as unknown,
    keep(object: unknown): unknown {
      return (state.kept = object);
    },
    bind(value: unknown, receiver: unknown): unknown {
      return typeof value === "function" ? Function.prototype.bind.call(value, receiver) : value;
    },
    /** Runs as the key of a throwaway method, the one place that has both the class's scope and the outer `this`. */
    list([kind, isStatic, decorators, key, access]: Entry): symbol {
      const name = Reflect.ownKeys({ [key]: 0 })[0]!;
      const slot = access ? Symbol(String(name)) : name;
      members.push({ kind, isStatic, name, decorators, access, slot, descriptor: {}, initializers: [], extras: [] });
      return carrier;
    },
    key(index: number, key: PropertyKey): PropertyKey {
      return (members[index]!.name = members[index]!.slot = Reflect.ownKeys({ [key]: 0 })[0]!);
    },
    member(index: number): Member {
      return members[index]!;
    },
    begin(target: AnyFunction): void {
      state.original = state.result = target;
      Reflect.deleteProperty(target, carrier);
      for (const member of members) if (member.access && member.kind !== "field") engine.withdraw(member);
      if (state.classDecorators.length === 0 && members.every(({ decorators }) => decorators.length === 0)) return;
      metadata = Object.create(Reflect.get(Object.getPrototypeOf(target), metadataKey) ?? null) as object;
      // Ahead of the class's decorators, as one of them may seal it.
      engine.publishMetadata(target);
    },
    /** Applies a member's next decorator. Each has a call of its own, so that a stack shows its line. */
    decorate(index: number): void {
      const member = members[index]!;
      const { kind, name, isStatic, access } = member;
      const isOnHolder = kind !== "field" && !access;
      const holder = engine.getHolder(member);
      const descriptor = isOnHolder ? Object.getOwnPropertyDescriptor(holder, name)! : member.descriptor;
      const part = kind === "getter" ? "get" : kind === "setter" ? "set" : "value";
      const value = kind === "accessor" ? { get: descriptor.get, set: descriptor.set } : descriptor[part];
      const context = { kind, name, static: isStatic, private: !!access, access: engine.createAccess(member) };
      const added = kind === "field" || kind === "accessor" ? member.extras : extras[isStatic ? "static" : "instance"];
      const place = `${className || "(anonymous class)"}.${String(name)}`;
      const result = engine.call(member.decorators.pop(), value, context, added, place);
      if (result === undefined) return;

      const what = `What a decorator of ${place} returns`;
      if (kind === "field") member.initializers.unshift(engine.checked(result, what));
      else if (kind !== "accessor") descriptor[part] = engine.checked(result, what);
      else if (typeof result !== "object" || result === null) throw new TypeError(`${what} must be an object.`);
      else {
        const { get, set, init } = result as Record<string, unknown>;
        if (get !== undefined) descriptor.get = engine.checked(get, `${what} as get`);
        if (set !== undefined) descriptor.set = engine.checked(set, `${what} as set`);
        if (init !== undefined) member.initializers.unshift(engine.checked(init, `${what} as init`));
      }
      if (isOnHolder) Object.defineProperty(holder, name, descriptor);
    },
    /** Applies the class's next decorator. */
    decorateClass(): void {
      const place = className || "(anonymous class)";
      const context = { kind: "class", name: className };
      const result = engine.call(state.classDecorators.pop(), state.result, context, extras.class, place);
      if (result !== undefined) state.result = engine.checked(result, `What a decorator of ${place} returns`);
    },
    initializeStatics(): void {
      engine.publishMetadata(state.result);
      for (const initializer of extras.static) initializer.call(state.result);
    },
    /** Runs what the decorators of methods have added for each instance. */
    construct(instance: object): object {
      for (const initializer of extras.instance) initializer.call(instance);
      return instance;
    },
    initialize(index: number, receiver: object, value?: unknown): unknown {
      return members[index]!.initializers.reduce((current, initializer) => initializer.call(receiver, current), value);
    },
    /** Runs what a field's decorators have added for when it is defined. */
    initialized(index: number, receiver: object): object {
      for (const initializer of members[index]!.extras) initializer.call(receiver);
      return receiver;
    },
    /** Static private members stay on the class as written, even when a decorator has replaced it. */
    home(object: object): object {
      return object === state.result ? state.original : object;
    },
    finish(): AnyFunction {
      for (const initializer of extras.class) initializer.call(state.result);
      return state.result;
    },
  };
  return state;
}
