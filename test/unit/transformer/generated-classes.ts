// Random programs of decorated classes. Each logs every evaluation and every value that it can observe.
import fc from "fast-check";

/** What the programs call. */
export const PRELUDE = `
(Symbol as any).metadata ??= Symbol.for("Symbol.metadata");
const replacements = new Set<unknown>();
const show = (value: any): unknown =>
  typeof value === "function" ? (replacements.has(value) ? "replacement " : "function ") + value.name
  : typeof value === "object" && value ? "object" : String(value);
const note = (label: string, value?: any): any => (log.push(label + ": " + show(value)), value);
const attempt = (label: string, run: () => unknown) => { try { note(label, run()); } catch (error: any) { note(label, error.name); } };
const keyOf = (label: string, asSymbol: boolean): any => note("key", asSymbol ? Symbol(label) : label);
const accesses: any[] = [];
const make = (label: string, effect: string): any => (note("evaluate", label), function (this: any, value: any, context: any) {
  const { kind, name, access, metadata } = context;
  note([label, this?.owner, kind, String(name), context.static, context.private, Object.keys(access ?? {}).sort()].join(), typeof value);
  metadata[label] = kind;
  if (access) accesses.push(context);
  if (effect === "adds" || effect === "both") context.addInitializer(function (this: any) {
    note("initializer " + label, this);
    if (access) attempt("has", () => access.has(this));
  });
  if (effect === "none" || effect === "adds") return;
  if (kind === "class") {
    const made = class Replaced extends value {};
    replacements.add(made);
    return made;
  }
  const init = function (this: any, initial: any) { note("init " + label, this); return label + ":" + show(initial); };
  if (kind === "field") return init;
  if (kind !== "accessor") return function (this: any, ...args: any[]) { note("call " + label, this); return value.apply(this, args); };
  return { init, get(this: any) { return label + "<" + value.get.call(this); }, set(this: any, next: any) { value.set.call(this, label + ">" + next); } };
});
const holder = (label: string, effect: string): any => ({ owner: label, add: make(label, effect) });
const shared = {};
class Base { constructor(...args: unknown[]) { note("base", args.length); } static inherited() { return show(this); } }
class Traced { @make("traced", "both") traced = 1; constructor(...args: unknown[]) {} static inherited() { return show(this); } }
class Sharing { constructor(...args: unknown[]) { return shared; } static inherited() { return show(this); } }
const inspect = (Class: any) => {
  note("class", Class);
  const metadata = Class[Symbol.metadata];
  for (const key in metadata) note("metadata " + key, Object.hasOwn(metadata, key));
  for (const round of [1, 2]) attempt("round", () => {
    const instance = new Class("given");
    for (const { access, static: isStatic, name } of accesses) {
      const target = isStatic ? Class : instance;
      if (!access.has(target)) continue;
      if (access.set) attempt("set " + String(name), () => access.set(target, round));
      if (access.get) attempt("get " + String(name), () => { const value = access.get(target); return typeof value === "function" ? value.call(target) : value; });
    }
    log.push(...Reflect.ownKeys(instance).map((key) => "own " + String(key) + ": " + show(instance[key])).sort());
    attempt("inside", () => instance.inside?.());
  });
  for (let each = Class; each !== Function.prototype; each = Object.getPrototypeOf(each)) note("prototype", Reflect.ownKeys(each.prototype).map(String).join());
};
`;

const decorator = fc.record({
  form: fc.constantFrom("call", "call", "member", "element", "cast"),
  effect: fc.constantFrom("none", "adds", "replaces", "both"),
});

const member = fc.record({
  kind: fc.constantFrom("method", "get", "set", "field", "field", "accessor", "block"),
  key: fc.constantFrom("plain", "plain", "private", "quoted", "number", "computed", "symbol"),
  isStatic: fc.boolean(),
  value: fc.constantFrom("none", "logged", "logged", "this", "arrow", "self"),
  end: fc.constantFrom(";", "\n"),
  decorators: fc.array(decorator, { maxLength: 2 }),
});

const shape = fc.record({
  place: fc.constantFrom("statement", "function", "namespace", "expression", "named expression"),
  base: fc.constantFrom("", "", "Base", "Traced", "Sharing"),
  constructor: fc.constantFrom("none", "plain", "property"),
  decorators: fc.array(decorator, { maxLength: 2 }),
  members: fc.array(member, { maxLength: 6, size: "max" }),
});

type Value<Arbitrary> = Arbitrary extends fc.Arbitrary<infer Each> ? Each : never;

const printDecorators = (decorators: Value<typeof decorator>[], owner: string) =>
  decorators
    .map(({ form, effect }, index) => {
      const args = `("${owner}.${index}", "${effect}")`;
      const forms = {
        call: `make${args}`,
        member: `(holder${args}.add)`,
        element: `(holder${args}[note("element", "add")])`,
        cast: `(holder${args}.add as any)`,
      };
      return `@${forms[form]} `;
    })
    .join("");

const printMember = (each: Value<typeof member>, index: number) => {
  const label = `m${index}`;
  if (each.kind === "block") return `static { note("${label}", this); }`;
  const key = {
    plain: label,
    private: `#${label}`,
    quoted: `"${label} x"`,
    number: String(index),
    computed: `[keyOf("${label}", false)]`,
    symbol: `[keyOf("${label}", true)]`,
  }[each.key];
  const head = `${printDecorators(each.decorators, label)}public ${each.isStatic ? "static " : ""}`.replace(
    each.key === "private" ? "public " : "",
    "",
  );
  if (each.kind === "method") return `${head}${key}() { return note("${label}", this); }`;
  if (each.kind === "get") return `${head}get ${key}() { return "${label}"; }`;
  if (each.kind === "set") return `${head}set ${key}(next: any) { note("${label}", next); }`;
  const value = {
    none: ": any",
    logged: ` = note("value", "${label}")`,
    this: ` = note("this in ${label}", this)`,
    arrow: ` = (0, () => "${label}")`,
    self: ` = note("self in ${label}", A)`,
  }[each.value];
  return `${head}${each.kind === "accessor" ? "accessor " : ""}${key}${value}${each.end}`;
};

const printClass = ({ place, base, constructor, decorators, members }: Value<typeof shape>) => {
  const uses = members.flatMap(({ kind, key, isStatic }, index) =>
    key === "private" && kind !== "block" && kind !== "set"
      ? `note("private", ${isStatic ? "A" : "this"}.#m${index}${kind === "method" ? "()" : ""});`
      : [],
  );
  const body = [
    ...members.map(printMember),
    `public inside() { ${uses.join(" ")} return A; }`,
    constructor === "none"
      ? ""
      : `constructor(${constructor === "property" ? "public " : ""}given: string) { ${base && "super(1, 2);"} note("constructor"); }`,
  ];
  const rest = `${base && `extends (note("extends", ${base}) as any)`} {\n${body.join("\n")}\n}`;
  const head = printDecorators(decorators, "class");
  return {
    statement: `${head}class A ${rest}\ninspect(A);`,
    function: `for (const _ of [1, 2]) (() => { ${head}class A ${rest}\ninspect(A); })();`,
    namespace: `namespace N { ${head}export class A ${rest} }\ninspect(N.A);`,
    expression: `const A: any = ${head}class ${rest}\ninspect(A);`,
    "named expression": `inspect(${head}class A ${rest});`,
  }[place];
};

/** Where TypeScript 5.9's output is no measure. */
const isLeftOut = ({ place, base, decorators, members }: Value<typeof shape>) =>
  members.some(({ kind, key, isStatic, value }) => {
    // An object cannot get a private member twice, and it does not matter at which step that throws.
    if (!isStatic) return base === "Sharing" && (kind === "accessor" || key === "private");
    // It reads the value from a variable that it never assigns.
    if (kind === "accessor" && place === "expression") return true;
    // It runs the initializers of static methods after those of the class, where the standard has them before.
    return kind === "field" && value === "none" && decorators.length > 0;
  });

/** The body of a function that takes `log`, an array. */
export const programs = shape.filter((each) => !isLeftOut(each)).map(printClass);
