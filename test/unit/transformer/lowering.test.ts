import { runInNewContext } from "node:vm";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { DECORATION_MODULE } from "../../../transformer/edits.js";
import { createProject, type Exports, HOSTS, startVite } from "./project.js";

// `trace` logs each stage of a decorator, and changes whatever it is put on, so that any slip shows in the log.
const PRELUDE = `
(Symbol as any).metadata ??= Symbol.for("Symbol.metadata");
export const log: unknown[] = [];
const note = <T>(value: T): T => (log.push(value), value);
const who = (self: any) => (typeof self === "function" ? "class " + self.name : "instance");
const trace = (label: string): any => (note("evaluate " + label), (value: any, context: any) => {
  const { kind, name, access, metadata } = context;
  note([label, kind, String(name), context.static, context.private, access && Object.keys(access).sort(), typeof value]);
  metadata[label] = kind;
  context.addInitializer(function (this: any) { note(["initializer", label, who(this), access?.has(this)]); });
  if (kind === "field") return function (this: any, initial: any) { note([label, who(this)]); return initial?.call ? initial : label + ":" + initial; };
  if (kind === "accessor") return {
    get(this: any) { return label + "<" + value.get.call(this); },
    set(this: any, next: any) { value.set.call(this, label + ">" + next); },
    init: (initial: any) => label + ":" + initial,
  };
  if (kind !== "class") return function (this: any, ...args: any[]) { note("call " + label); return value.apply(this, args); };
});
const replace = (base: any, _: any): any => class Replaced extends base {};
`;

const PROGRAMS: Record<string, string> = {
  "every kind of member, in order": `
    @trace("c1") @trace("c2") class A {
      before = note("before");
      @trace("f1") @trace("f2") field = note("value");
      @trace("m1") @trace("m2") method(a: number) { return a; }
      @trace("sf") static field = 1;
      @trace("g") get value() { return 2; }
      @trace("s") set value(next) { note(next); }
      @trace("sm") static async *method() {}
      @trace("a1") @trace("a2") accessor item = 3;
      @trace("sa") static accessor item = 4;
      static { note("static block"); }
      after = note("after");
      constructor() { note("constructor"); }
    }
    const a = new A(); a.value = 5; a.item = 6; A.item = 7;
    note([a.field, a.method(1), a.value, a.item, A.item, A.field, Object.keys(a), Reflect.ownKeys(A.prototype).map(String).sort()]);
    note([{ ...(A as any)[Symbol.metadata] }, Object.getOwnPropertySymbols(A).length]);`,
  "private members": `
    class A {
      @trace("m") #method(a: number) { return a; }
      @trace("sm") static #method2() { return who(this); }
      @trace("f") #field = 1;
      @trace("g") get #value() { return this.#field; }
      @trace("s") set #value(next: any) { this.#field = next; }
      @trace("a") accessor #item = 2;
      @(((value: any) => void note(value.name)) as any) #named() {}
      run() { this.#value = 3; this.#item = 4; return [this.#method(1), A.#method2(), this.#value, this.#item]; }
    }
    note([new A().run(), Reflect.ownKeys(A.prototype).map(String)]);`,
  "access objects": `
    const accesses: any[] = [];
    const keep = (_: any, context: any) => void accesses.push(context.access);
    class A { @keep open = 1; @keep #closed = 2; @keep accessor both = 3; }
    const a = new A();
    for (const access of accesses) { access.set(a, access.get(a) * 10); note([access.get(a), access.has(a), access.has({})]); }`,
  "computed, quoted and numeric keys": `
    const symbol = Symbol("key"); let count = 0; const next = () => "key" + count++;
    class A {
      @trace("a") [symbol]() { return 1; }
      @trace("b") [(next())] = 2;
      @trace("c") accessor [next()] = 3;
      @trace("d") "two words"() { return 4; }
      @trace("e") static [next()]() { return 5; }
    }
    const a: any = new A();
    note([a[symbol](), a.key0, a.key1, a["two words"](), count]);`,
  "fields with modifiers and without values": `
    abstract class A {
      @trace("a") private readonly one!: string
      @trace("b") protected two?: string;
      @trace("c") public static override accessor three: string
      @trace("d") accessor four!: string
      @trace("e") arrow = () => this
      @trace("f") comma = (1, 2)
      plain = 1
      @trace("g") *generate() {}
      accessor bare = 5
      abstract later(): void
    }
    const a: any = new (A as any)();
    note([a.one, a.two, A.three, a.four, a.arrow() === a, a.comma, a.bare]);`,
  "no space anywhere": `class A{@trace("a")m(){}@trace("b")x=1}class B{accessor y=2}class C{@trace("c")accessor z}note([new A().x,new B().y,new C().z])`,
  "a class that its decorator replaces": `
    @trace("outer") @replace class A {
      static self = this;
      static made = new A();
      static #count = 0;
      static { note(who(this)); }
      @trace("f") static field = 1;
      static next() { return [++A.#count, ++this.#count, #count in this]; }
      static shadow(A: number) { return A; }
      own() { return [{ A }.A.name, ({ A: 1 }).A]; }
    }
    note([A.name, A.self === A, A.made instanceof A, A.next(), A.shadow(1), new A().own(), A.field]);`,
  exports: `
    @trace("a") @replace export class A {}
    export @trace("b") @replace abstract class B {}
    export default @trace("c") class C { @trace("d") m() {} }
    note([A.name, B.name]);`,
  "a class that merges with a namespace": `@trace("a") class A {} namespace A { export const x = 1; } note(A.x);`,
  "class expressions, each with its own state": `
    const made = [1, 2].map((n) => class { @trace("f" + n) field = n; });
    const Named = @trace("c") class { @trace("m") m() {} };
    const holder = { Inner: @replace @trace("d") class Own { own() { return Own.name; } } };
    note([made.map((Made) => [Made.name, new Made().field]), Named.name, new holder.Inner().own()]);
    note(new (class { @trace("x") x = 1; })().x);`,
  "a class inside a class": `
    class A { @trace("outer") make() { @trace("inner class") class Inner { @trace("inner") y = 2; } return new Inner(); } }
    note(new A().make().y);`,
  "inherited metadata": `
    class Base { @trace("base") m() {} }
    class Plain extends Base {}
    class A extends Plain { @trace("own") m() {} static { note(Object.keys((this as any)[Symbol.metadata])); } }
    note((A as any)[Symbol.metadata].base);`,
  "the outer this and private names in decorators": `
    const read = (get: any): any => (_: any, context: any) => context.addInitializer(function (this: any) { note(get(this)); });
    ({ label: "outer", make() { class A { #x = 1; @trace(this.label) @read((a: A) => a.#x) y = 2; } new A(); } }).make();`,
  "a decorator that is a method of an object": `
    const registry = { name: "registry", add(this: any, ..._: any[]) { note(this.name); }, inner: { name: "inner", add(this: any) { note(this.name); } } };
    @registry.add class A { @registry.add @registry.inner.add @(registry["add"]) @(registry?.add) m() {} }`,
  "a replaced class that a namespace exports": `
    namespace N { @replace export class A {} export const seen = A.name; }
    namespace A.B { @replace export class B { static self() { return B.name; } } }
    note([N.A.name, N.seen, A.B.B.name, A.B.B.self()]);`,
  "a static getter for the name": `
    class A { static label = "label"; static get name() { return A.label.toUpperCase(); } @trace("m") m() {} }
    const B = class { static label = "other"; static get name() { return this.label.toUpperCase(); } @trace("m") m() {} };
    note(A.name);`,
  "a base class that returns a shared object": `
    const shared = {}; class Base { constructor() { return shared; } }
    class A extends Base { @trace("m") m() {} @trace("f") field = 1; }
    class B extends Base { @trace("m") m() {} constructor() { super(); note("constructor"); } }
    note([new A() === new A(), new B() === new B()]);`,
  "the class's name used for something else in its body": `
    @replace class A {
      m() { enum E { A = 5, B = A + 1 } A: for (;;) break A; return [E.B, A.name]; }
      static shadow = [1].map((A) => who(this) + A);
    }
    note([new A().m(), A.shadow]);`,
  "a class's name that is assigned later": `
    @replace class A { static own() { return A.name; } }
    const first = A;
    // @ts-ignore
    A = class Other {};
    note([first.own(), A.name]);`,
  "an abstract class with a decorator": `
    @trace("c") abstract class A<T> { abstract later(): void; abstract value: T
      protected abstract get size(): number; declare known: string; now() { return 1; } }
    note([Reflect.ownKeys(A.prototype), Object.keys(new (A as any)())]);`,
  "super in the static initializers of a replaced class": `
    class Base { static make() { return who(this); } }
    @replace class A extends Base { static made = super.make(); }
    note(A.made);`,
  "misbehaving decorators": `
    const attempt = (decorator: any) => { try { class A { @decorator m() {} } note("fine"); } catch (error: any) { note(error.name); } };
    let late: any;
    attempt(() => 1); attempt(undefined); attempt((_: any, context: any) => context.addInitializer(1));
    attempt((_: any, context: any) => { late = context; });
    try { late.addInitializer(() => {}); } catch (error: any) { note(error.name); }`,
};

const runWithTypeScript = (source: string, useDefineForClassFields: boolean): unknown => {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS, useDefineForClassFields };
  const exports: Exports = {};
  new Function("exports", ts.transpileModule(source, { compilerOptions }).outputText)(exports);
  return exports.log;
};

describe.each([true, false])(
  "with useDefineForClassFields %s, lowered code does what TypeScript's does",
  (useDefineForClassFields) => {
    test.each(Object.entries(PROGRAMS))("for %s", async (_, program) => {
      const root = createProject({ "main.ts": PRELUDE + program }, { compilerOptions: { useDefineForClassFields } });
      expect((await HOSTS.Vite(root)).log).toEqual(runWithTypeScript(PRELUDE + program, useDefineForClassFields));
    });
  },
);

// TypeScript's own output departs from the standard in these.
test("a private method keeps its super, and anonymous functions and classes get their inferred names", async () => {
  const main = `${PRELUDE}
    class Base { greet() { return "base"; } }
    export default @trace("c") class extends Base {
      @trace("m") #greet() { return super.greet(); }
      @trace("f") arrow = () => this.#greet();
      @trace("g") Inner = @trace("d") class {};
    }`;
  const { default: Class } = await HOSTS.Vite(createProject({ "main.ts": main }));
  const { arrow, Inner } = new Class();
  expect([Class.name, arrow.name, Inner.name, arrow()]).toEqual(["default", "arrow", "Inner", "base"]);
});

// TypeScript's output throws here as soon as anything defines `Symbol.metadata`, as allure-attributes does.
test.each(["seal", "freeze"])("a decorator may %s its class, which still has its metadata", async (how) => {
  const main = `${PRELUDE}
    const sealed = (Class: any) => { Object.${how}(Class); Object.${how}(Class.prototype); };
    @sealed export class A { @trace("m") m() { return 1; } }`;
  const { A } = await HOSTS.Vite(createProject({ "main.ts": main }));
  expect([Object.isSealed(A), new A().m(), A[Symbol.for("Symbol.metadata")].m]).toEqual([true, 1, "method"]);
});

test("initializers run once after a call to super that is not a statement of the constructor", async () => {
  const main = `${PRELUDE} class Base {}
    class A extends Base { @trace("m") m() {} constructor(early: boolean) { if (early) super(); else { note("late"); super(); } } }
    log.length = 0; new A(true); new A(false);`;
  const initializer = ["initializer", "m", "instance", true];
  expect((await HOSTS.Vite(createProject({ "main.ts": main }))).log).toEqual([initializer, "late", initializer]);
});

test("the run time of lowered code needs nothing but the language", () => {
  const begin = runInNewContext(DECORATION_MODULE.code.replace("export default", "0,"));
  const state = begin("A");
  state.classDecorators = [
    (_: unknown, { name }: { name: string }) =>
      () =>
        name,
  ];
  state.begin(class {});
  state.decorateClass();
  state.initializeStatics();
  expect(state.finish()()).toBe("A");
});

test("a decorated class may stand inside a decorator", async () => {
  const main = `${PRELUDE} export let made: any;
    const use = (Inner: any): any => ((made = new Inner()), () => {});
    class A { @use(@trace("c") class { @trace("f") x = 1; }) m() {} }`;
  expect((await HOSTS.Vite(createProject({ "main.ts": main }))).made.x).toBe("f:1");
});

test("names stay as written, and functions gain no helper calls", async () => {
  const main = `const mark = () => {}; const find = 1, user = 2;
    export class Page { static self = Page; @mark open(user: string) { function find() {} const inner = () => find; return inner; } }`;
  const { Page } = await HOSTS.Vite(createProject({ "main.ts": main }));
  expect([Page.name, new Page().open().name, new Page().open()().name]).toEqual(["Page", "inner", "find"]);
  expect(String(Page.prototype.open).replace(/\s+/g, " ")).toBe(
    "open(user) { function find() {} const inner = () => find; return inner; }",
  );
});

test("a decorator may come from super, or from a yield", async () => {
  const main = `${PRELUDE}
    class Base { static add() { note(this.name); } }
    class Maker extends Base { static make() { class A { @(super.add) m() {} } } }
    Maker.make();
    function* make(): any { return class { @(yield) m() {} }; }
    const steps = make(); steps.next(); note(typeof steps.next(() => { note("sent"); }).value);`;
  expect((await HOSTS.Vite(createProject({ "main.ts": main }))).log).toEqual(["Maker", "sent", "function"]);
});

test("decorators may await", async () => {
  const main = `${PRELUDE} class A { @trace(await "a") m() {} } const B = class { @trace(await "b") m() {} }; note(B.name);`;
  expect((await HOSTS.Vite(createProject({ "main.ts": main }))).log).toEqual(
    expect.arrayContaining(["evaluate a", "evaluate b", "B"]),
  );
});

test.each(["ts", "tsx", "mts", "cts", "js", "jsx", "mjs"])("a .%s file is lowered", async (extension) => {
  const value = extension.endsWith("x") ? "<b />" : '"b"';
  const root = createProject({
    [`main.${extension}`]: `const h = (tag) => tag; const twice = () => (value) => value + value;
      export class A { @twice value = ${value}; }`,
  });
  const server = await startVite(root, {}, { oxc: { jsx: { runtime: "classic", pragma: "h", development: false } } });
  expect(new (await server.ssrLoadModule(`/main.${extension}`)).A().value).toBe("bb");
});

test("an error's stack points at the user's line and column", async () => {
  const main = `import { AllureStep } from "allure-attributes";\n\n@AllureStep()\nexport class A {\n  @AllureStep()\n  open() { throw new Error("no"); }\n}`;
  const server = await startVite(createProject({ "main.ts": main }));
  const { A } = await server.ssrLoadModule("/main.ts");
  const error: Error = await (async () => new A().open())().catch((thrown: Error) => thrown);
  expect(server.ssrRewriteStacktrace(error.stack!)).toMatch(/A\.open \(.*main\.ts:6:18\)/);
});

describe("legacy decorators", () => {
  const main = `export const seen: unknown[] = [];
    (Reflect as any).metadata ??= (key: string, value: unknown) => (target: any) => void (target[key] = value);
    const mark = (...args: unknown[]) => void seen.push(typeof args[1]);
    export class A { unset?: 1; @mark open(@mark url: string) {} }`;
  const options = {
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    target: "ES2022",
    useDefineForClassFields: false,
  };

  test.each([
    ["includes the file", { "tsconfig.json": JSON.stringify({ compilerOptions: options }) }],
    ["does not include the file", { "tsconfig.json": JSON.stringify({ compilerOptions: options, include: ["src"] }) }],
    [
      "refers to one that includes the file",
      {
        "tsconfig.json": '{ "files": [], "references": [{ "path": "./tsconfig.test.json" }] }',
        "tsconfig.test.json": JSON.stringify({ compilerOptions: options }),
      },
    ],
  ])("work, with their metadata and field semantics, when the nearest tsconfig %s", async (_, files) => {
    const { A, seen } = await HOSTS.Vite(createProject({ ...files, "main.ts": main }));
    expect(seen).toEqual(["string", "string"]);
    expect(A.prototype["design:paramtypes"] ?? Reflect.getMetadata("design:paramtypes", A.prototype, "open")).toEqual([
      String,
    ]);
    expect(Object.keys(new A())).toEqual([]);
  });

  test("may be chosen in Vite's own options", async () => {
    const server = await startVite(createProject({ "main.ts": main }), {}, { oxc: { decorator: { legacy: true } } });
    expect((await server.ssrLoadModule("/main.ts")).seen).toEqual(["string", "string"]);
  });
});
