// The code that applies standard decorators. Lowered files are given its source text, so the function must use nothing
// outside itself, and no named inner function, which a compiler that keeps names would pass to a helper.

type AnyFunction = (this: unknown, ...args: unknown[]) => unknown;

/** What a decorator can be put on, apart from a class. */
export type MemberKind = "method" | "getter" | "setter" | "field" | "accessor";

interface Access {
  has(object: object): boolean;
  get?(object: object): unknown;
  set?(object: object, value: unknown): void;
}

/** A member as lowered code lists it. Only a private one has `access`; a computed key comes later, through `key`. */
type Entry = [kind: MemberKind, isStatic: boolean, name: string, decorators: AnyFunction[], access?: Access];

interface Member {
  kind: MemberKind;
  isStatic: boolean;
  name: string | symbol;
  decorators: AnyFunction[];
  access: Access | undefined;
  /** The key that the class defines it under. A private member borrows a symbol, since nothing else could reach it. */
  slot: string | symbol;
  descriptor: PropertyDescriptor;
  initializers: AnyFunction[];
  extras: AnyFunction[];
}

/** Returns the state of one evaluation of one class, with the calls that the lowered class makes, in their order. */
// oxlint-disable-next-line typescript/explicit-module-boundary-types -- Only generated code calls it.
export function beginDecoration(className: string | undefined, classDecorators: AnyFunction[]) {
  // A file that holds this text may have its own bindings of these names.
  const { Object, Reflect, Symbol, TypeError, String } = globalThis;
  const carrier = Symbol();
  const members: Member[] = [];
  const extras = { instance: [] as AnyFunction[], static: [] as AnyFunction[], class: [] as AnyFunction[] };

  const engine = {
    checked(value: unknown, what: string): AnyFunction {
      if (typeof value === "function") return value as AnyFunction;
      throw new TypeError(`${what} must be a function, and is ${value === null ? "null" : typeof value}.`);
    },
    /** Takes a new `context` each time, and completes it. */
    call(decorator: unknown, value: unknown, context: { name: unknown }, added: AnyFunction[]): unknown {
      let finished = false;
      Object.assign(context, {
        addInitializer(initializer: unknown): void {
          if (finished) throw new TypeError("addInitializer cannot be called after the decorator has returned.");
          added.push(engine.checked(initializer, "An initializer"));
        },
      });
      try {
        return engine.checked(decorator, `A decorator of ${String(context.name)}`)(value, context);
      } finally {
        finished = true;
      }
    },
    createAccess({ kind, name, access }: Member): Access {
      const all = access ?? {
        has(object: object): boolean {
          return name in object;
        },
        get(object: object): unknown {
          return Reflect.get(object, name);
        },
        set(object: object, value: unknown): void {
          (object as Record<PropertyKey, unknown>)[name] = value;
        },
      };
      const { has, get, set } = all;
      return kind === "setter"
        ? { has, set }
        : kind === "method" || kind === "getter"
          ? { has, get }
          : { has, get, set };
    },
    decorate(member: Member, home: object, metadata: object): void {
      const { kind, name, isStatic, access, slot } = member;
      const descriptor = kind === "field" ? {} : Object.getOwnPropertyDescriptor(home, slot)!;
      if (access) {
        Reflect.deleteProperty(home, slot);
        for (const part of ["value", "get", "set"] as const) {
          const value = part === "value" ? name : `${part} ${String(name)}`;
          if (descriptor[part]) Object.defineProperty(descriptor[part], "name", { value });
        }
      }
      const part = kind === "getter" ? "get" : kind === "setter" ? "set" : "value";
      const added =
        kind === "field" || kind === "accessor" ? member.extras : isStatic ? extras.static : extras.instance;
      for (let index = member.decorators.length - 1; index >= 0; index--) {
        const value = kind === "accessor" ? { get: descriptor.get, set: descriptor.set } : descriptor[part];
        const context = {
          kind,
          name,
          static: isStatic,
          private: !!access,
          access: engine.createAccess(member),
          metadata,
        };
        const result = engine.call(member.decorators[index], value, context, added);
        if (result === undefined) continue;
        const what = `What a decorator of ${String(name)} returns`;
        if (kind === "field") member.initializers.unshift(engine.checked(result, what));
        else if (kind !== "accessor") descriptor[part] = engine.checked(result, what);
        else if (typeof result !== "object" || result === null) throw new TypeError(`${what} must be an object.`);
        else {
          const { get, set, init } = result as Record<string, unknown>;
          if (get !== undefined) descriptor.get = engine.checked(get, `${what} as get`);
          if (set !== undefined) descriptor.set = engine.checked(set, `${what} as set`);
          if (init !== undefined) member.initializers.unshift(engine.checked(init, `${what} as init`));
        }
      }
      member.descriptor = descriptor;
      if (kind !== "field" && !access) Object.defineProperty(home, slot, descriptor);
    },
  };

  return {
    /** The class as written. */
    original: undefined as unknown as AnyFunction,
    /** The class as its decorators left it. */
    result: undefined as unknown as AnyFunction,
    /** Evaluates a class expression, which has no block to keep this state in. */
    define(evaluate: (state: unknown) => unknown): unknown {
      return evaluate(this);
    },
    /** Runs as the key of a throwaway method, the one place that has both the class's scope and the outer `this`. */
    list(entries: Entry[]): symbol {
      for (const [kind, isStatic, name, decorators, access] of entries) {
        const slot = access ? Symbol(name) : name;
        members.push({ kind, isStatic, name, decorators, access, slot, descriptor: {}, initializers: [], extras: [] });
      }
      return carrier;
    },
    key(index: number, key: PropertyKey): PropertyKey {
      return (members[index]!.name = members[index]!.slot = Reflect.ownKeys({ [key]: 0 })[0]!);
    },
    member(index: number): Member {
      return members[index]!;
    },
    apply(target: AnyFunction): void {
      this.original = this.result = target;
      Reflect.deleteProperty(target, carrier);
      if (className !== undefined && typeof target.name === "string") {
        Object.defineProperty(target, "name", { value: className });
      }
      if (classDecorators.length === 0 && members.every((member) => member.decorators.length === 0)) return;

      const key = (Symbol as { metadata?: symbol }).metadata ?? Symbol.for("Symbol.metadata");
      const metadata = Object.create(Reflect.get(Object.getPrototypeOf(target), key) ?? null) as object;
      for (const fields of [false, true]) {
        for (const isStatic of [true, false]) {
          for (const member of members) {
            if ((member.kind === "field") !== fields || member.isStatic !== isStatic) continue;
            engine.decorate(member, isStatic ? target : target.prototype, metadata);
          }
        }
      }
      const name = className ?? target.name;
      for (let index = classDecorators.length - 1; index >= 0; index--) {
        const context = { kind: "class", name, metadata };
        const result = engine.call(classDecorators[index], this.result, context, extras.class);
        if (result !== undefined) this.result = engine.checked(result, `What a decorator of ${name} returns`);
      }
      Object.defineProperty(this.result, key, {
        value: metadata,
        configurable: true,
        enumerable: true,
        writable: true,
      });
      for (const initializer of extras.static) initializer.call(this.result);
    },
    construct(instance: object): void {
      for (const initializer of extras.instance) initializer.call(instance);
    },
    initialize(index: number, receiver: object, value?: unknown): unknown {
      return members[index]!.initializers.reduce((current, initializer) => initializer.call(receiver, current), value);
    },
    initialized(index: number, receiver: object): void {
      for (const initializer of members[index]!.extras) initializer.call(receiver);
    },
    /** Static private members stay on the class as written, even when a decorator has replaced it. */
    home(object: unknown): unknown {
      return object === this.result ? this.original : object;
    },
    finish(): AnyFunction {
      for (const initializer of extras.class) initializer.call(this.result);
      return this.result;
    },
  };
}
