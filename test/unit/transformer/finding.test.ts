import { join } from "node:path";
import { describe, expect, test } from "vitest";
import type { InterfaceFacts } from "../../../src/metadata/facts.js";
import { createProject, factsOf, type Files, HOSTS, linksOf, type Settings, startVite } from "./project.js";

const tagged = (name: string, rest = "{}"): string => `/** @AllureTag("${name}") */ export interface ${name} ${rest}\n`;
const implementing = (imports: string, types: string): string => `${imports}\nexport class A implements ${types} {}`;
const CONTRACT =
  'import { AllureEpic } from "allure-attributes";\n@AllureEpic("Shop") export abstract class Contract {}';
const shop = { "shop.ts": tagged("Shop") };

const ROUTES: Record<string, [files: Files, links: string[], settings?: Settings]> = {
  "a type-only import": [
    { ...shop, "main.ts": implementing('import type { Shop } from "./shop.js";', "Shop") },
    ["Shop"],
  ],
  "a renamed import with comments in it": [
    { ...shop, "main.ts": implementing('import {\n  // from "x"\n  type Shop as /* } */ S,\n} from "./shop";', "S") },
    ["Shop"],
  ],
  "a default import": [
    {
      "shop.ts": '/** @AllureTag("a") */ export default interface Shop {}',
      "main.ts": implementing('import type S from "./shop";', "S"),
    },
    ["Shop"],
  ],
  "a default export of an imported name": [
    {
      ...shop,
      "via.ts": 'import { Shop } from "./shop"; export default Shop;',
      "main.ts": implementing('import type S from "./via";', "S"),
    },
    ["Shop"],
  ],
  "a namespace import": [
    { ...shop, "main.ts": implementing('import type * as all from "./shop";', "all.Shop") },
    ["Shop"],
  ],
  "a re-exported namespace": [
    {
      ...shop,
      "via.ts": 'export type * as all from "./shop";',
      "main.ts": implementing('import type { all } from "./via";', "all.Shop"),
    },
    ["Shop"],
  ],
  "namespaces, merged and aliased": [
    {
      "api.ts": `export namespace Api.V1 { ${tagged("Base")} } export namespace Api.V1 { ${tagged("Shop", "extends Base {}")} }`,
      "main.ts": implementing('import { Api } from "./api"; import V1 = Api.V1;', "V1.Shop"),
    },
    ["Shop(Base)"],
  ],
  "barrels that export each other": [
    {
      ...shop,
      "one/index.ts": 'export * from "../two"; export * from "./other";',
      "one/other.ts": "export interface Other {}",
      "two/index.ts": 'export * from "../one"; export type { Shop as Store } from "../shop";',
      "main.ts": implementing('import type { Store, Other, Missing } from "./one";', "Other, Missing, Store"),
    },
    ["Shop"],
  ],
  "an import that is exported again": [
    {
      ...shop,
      "via.ts": 'import type { Shop } from "./shop"; export type { Shop as Store };',
      "main.ts": implementing('import type { Store } from "./via";', "Store"),
    },
    ["Shop"],
  ],
  "tsconfig paths": [
    { "src/shop.ts": tagged("Shop"), "main.ts": implementing('import type { Shop } from "@app/shop";', "Shop") },
    ["Shop"],
    { compilerOptions: { paths: { "@app/*": ["./src/*"] } } },
  ],
  "a package's own imports map": [
    {
      ...shop,
      "package.json": '{ "imports": { "#app/*": "./*.js" } }',
      "main.ts": implementing('import type { Shop } from "#app/shop";', "Shop"),
    },
    ["Shop"],
  ],
  generics: [
    {
      "shop.ts": tagged("Shop", "<T extends object, F = () => void> {}") + tagged("Item"),
      "main.ts":
        'import type { Item, Shop } from "./shop";\nexport class A<T extends { id: Item }> implements Shop<{ item: Item }, () => T> {}',
    },
    ["Shop"],
  ],
  "several parents, through an interface with no tags": [
    {
      "parents.ts": tagged("One") + tagged("Two"),
      "both.ts": 'import type { One, Two } from "./parents"; export interface Both extends Two, One {}',
      "main.ts": implementing('import type { Both } from "./both";', "Both"),
    },
    ["Two", "One"],
  ],
  "interfaces that extend each other": [
    { "main.ts": implementing(tagged("One", "extends Two {}") + tagged("Two", "extends One {}"), "One") },
    ["One(Two)"],
  ],
  "aliases and intersections": [
    {
      "parents.ts": tagged("One") + tagged("Two") + tagged("Three"),
      "alias.ts": 'import type { One, Two } from "./parents"; export type Both<T> = One & (Two & { id: T });',
      "main.ts": implementing(
        'import type { Both } from "./alias"; type All = Both<1> & import("./parents").Three;',
        "All",
      ),
    },
    ["One", "Two", "Three"],
  ],
  "Partial and Omit": [
    { ...shop, "main.ts": implementing('import type { Shop } from "./shop";', 'Partial<Omit<Shop, "x">>') },
    ["Shop"],
  ],
  "a declaration file of the project": [
    { "shop.d.ts": tagged("Shop"), "main.ts": implementing('import type { Shop } from "./shop.js";', "Shop") },
    ["Shop"],
  ],
  "a package that has only types": [
    {
      "node_modules/@acme/api/package.json":
        '{ "name": "@acme/api", "exports": { "./*": { "types": "./types/*.d.ts" } } }',
      "node_modules/@acme/api/types/all.d.ts": 'export * from "./shop.js";',
      "node_modules/@acme/api/types/shop.d.ts": tagged("Shop"),
      "main.ts": implementing('import type { Shop } from "@acme/api/all";', "Shop"),
    },
    ["Shop"],
  ],
  "a package under @types, with export =": [
    {
      "node_modules/api/package.json": '{ "name": "api", "main": "index.js" }',
      "node_modules/api/index.js": "",
      "node_modules/@types/api/index.d.ts":
        'declare namespace api { /** @AllureTag("a") */ interface Shop {} } export = api;',
      "main.ts": implementing('import type { Shop } from "api";', "Shop"),
    },
    ["Shop"],
  ],
  "a function's own interface, which hides the file's": [
    {
      "main.ts": `${tagged("Outer")} interface Shop extends Outer {}
        export const A = (() => { /** @AllureTag("inner") */ interface Shop {} return class implements Shop {}; })();`,
    },
    ["Shop"],
  ],
  "an interface that merges with the class": [
    { "main.ts": `${tagged("Shop")} export interface A extends Shop {} export class A {}` },
    ["Shop"],
  ],
  "a decorated class imported as a type": [
    { "contract.ts": CONTRACT, "main.ts": implementing('import type { Contract } from "./contract";', "Contract") },
    ["class Contract"],
  ],
  "a decorated class whose import is elided": [
    { "contract.ts": CONTRACT, "main.ts": implementing('import { Contract } from "./contract";', "Contract") },
    ["class Contract"],
  ],
  "a decorated class behind a type-only barrel and paths": [
    {
      "src/contract.ts": `${CONTRACT.replace("export ", "")} export default Contract;`,
      "src/index.ts": 'export type { default as Deal } from "./contract";',
      "main.ts": implementing('import type { Deal } from "@app";', "Deal"),
    },
    ["class Contract"],
    { compilerOptions: { paths: { "@app": ["./src/index.ts"] } } },
  ],
  "a decorated class that an interface extends": [
    {
      "contract.ts": CONTRACT,
      "shop.ts": `import type { Contract } from "./contract";\n${tagged("Shop", "extends Contract {}")}`,
      "main.ts": implementing('import type { Shop } from "./shop";', "Shop"),
    },
    ["Shop(class Contract)"],
  ],
  "a decorated class further down the file": [
    { "main.ts": `${implementing("", "Contract")}\n${CONTRACT}` },
    ["class Contract"],
  ],
  "a class of a package that depends on us": [
    {
      "node_modules/kit/package.json":
        '{ "name": "kit", "main": "index.js", "peerDependencies": { "allure-attributes": "*" } }',
      "node_modules/kit/index.js": "exports.Deal = class Contract {};",
      "node_modules/kit/index.d.ts": 'export { Contract as Deal } from "./contract";',
      "node_modules/kit/contract.d.ts": "export declare abstract class Contract {}",
      "main.ts": implementing('import type { Deal } from "kit";', "Deal"),
    },
    ["class Contract"],
  ],
  "the abstract methods of a package's base class": [
    {
      "node_modules/kit/package.json": '{ "name": "kit", "main": "index.js" }',
      "node_modules/kit/index.js": "exports.Page = class {};",
      "node_modules/kit/index.d.ts": "export declare abstract class Page { /** @AllureStep */ abstract open(): void; }",
      "main.ts": 'import { Page } from "kit"; export class A extends Page { open() {} }',
    },
    ["Page"],
  ],
  "linkedNames, for interfaces with no tags": [
    {
      "errors.ts":
        "export interface ContractError {} export interface Other {} export interface PriceError extends ContractError {}",
      "main.ts": implementing('import type { Other, PriceError } from "./errors";', "Other, PriceError"),
    },
    ["ContractError"],
    { linkedNames: ["ContractError"] },
  ],
  "linkedNames, for a global interface": [
    { "main.ts": implementing("", "ContractError") },
    ["ContractError"],
    { linkedNames: ["ContractError"] },
  ],
};

describe.each(Object.entries(HOSTS))("under %s", (_, load) => {
  test.each(Object.entries(ROUTES))("a link is made through %s", async (_route, [files, links, settings]) => {
    const { A } = await load(createProject(files, settings), settings);
    expect(linksOf(A)).toEqual(links);
  });

  test("the top of a diamond has one id on both sides and in every file, and the id holds no path", async () => {
    const root = createProject({
      "top.ts": tagged("Top"),
      "sides.ts": `import type { Top } from "./top";\n${tagged("Left", "extends Top {}")}${tagged("Right", "extends Top {}")}`,
      "other.ts": 'import type { Top } from "./top"; export class B implements Top {}',
      "main.ts": implementing(
        'import type { Left, Right } from "./sides"; export { B } from "./other";',
        "Left, Right",
      ),
    });
    const { A, B } = await load(root);
    const [left, right] = factsOf(A)!.implements as InterfaceFacts[];
    const top = factsOf(B)!.implements![0] as InterfaceFacts;
    expect([left!.extends, right!.extends]).toEqual([[top], [top]]);
    expect(top.id).toMatch(/^Top#\w+$/);
    expect(left!.id).not.toBe(right!.id);
  });

  test("merged declarations make one interface", async () => {
    const main = `${tagged("Base")}
      /** @AllureTag("one") */ interface Shop { /** @AllureStep */ buy(item: string): void }
      /** @AllureTag("two") */ interface Shop extends Base {
        /** @AllureParameter("pin", { mode: "masked" }) */ buy(id: number, pin: string): void }
      export class A implements Shop {}`;
    const { A } = await load(createProject({ "main.ts": main }));
    expect(factsOf(A)!.implements).toMatchObject([
      {
        tags: [
          ["AllureTag", "one"],
          ["AllureTag", "two"],
        ],
        members: [
          {
            name: "buy",
            parameters: ["item", "pin"],
            tags: [["AllureStep"], ["AllureParameter", 1, { mode: "masked" }]],
          },
        ],
        extends: [{ name: "Base" }],
      },
    ]);
  });

  test.each([
    ["renamed", 'import { AllureStep as Step } from "allure-attributes";', "@Step()"],
    ["in a namespace", 'import * as allure from "allure-attributes";', "@allure.AllureStep()"],
    ["re-exported", 'import { Step } from "./kit";', "@Step()"],
    ["re-exported by a star", 'import { AllureStep } from "./kit";', "@AllureStep()"],
    ["inside a meta", 'import { Smoke } from "./kit";', "@Smoke"],
    ["inside a function's meta", 'import { Ticket } from "./kit";', '@Ticket("1")'],
    ["inside an object", 'import { marks } from "./kit";', "@marks.smoke"],
    [
      "inside another library's combinator",
      'import { Smoke } from "./kit"; const all = (one: any) => one;',
      "@all(Smoke)",
    ],
    ["from a package that depends on us", 'import { Smoke } from "kit";', "@Smoke"],
  ])("our decorator is recognised when %s", async (_how, imports, decorator) => {
    const root = createProject({
      "node_modules/kit/package.json": '{ "name": "kit", "dependencies": { "allure-attributes": "*" } }',
      "node_modules/kit/index.js": "exports.Smoke = () => {};",
      "kit.ts": `import { AllureMeta, AllureTag } from "allure-attributes";
        export * from "allure-attributes"; export { AllureStep as Step } from "allure-attributes";
        export const Smoke = AllureMeta(AllureTag("smoke")), marks = { smoke: Smoke };
        export function Ticket(id: string) { return id ? Smoke : Ticket("0"); }`,
      "main.ts": `${imports} export class A { ${decorator} open(url: string) {} }`,
    });
    expect(factsOf((await load(root)).A)!.members).toEqual([{ name: "open", parameters: ["url"] }]);
  });

  test("a user's own symbol of the same name is left alone", async () => {
    const root = createProject({
      "own.ts": "export const AllureStep = () => (..._: unknown[]) => {};",
      "main.ts": `import { AllureStep } from "./own"; import { AllureTag } from "allure-attributes";
        export class A { @AllureStep() open() {} }
        export const B = (() => { const AllureTag = AllureStep; class B { @AllureTag() open() {} } return B; })();
        @AllureTag("a") export class C {}`,
    });
    const { A, B, C } = await load(root);
    expect([factsOf(A), factsOf(B), factsOf(C)]).toEqual([undefined, undefined, { name: "C" }]);
  });

  test.each([
    ["two plain classes", 'import { Middle as Base } from "./middle";', "Base"],
    [
      "a mixin's call",
      'import { Middle } from "./middle"; const mix = (base: any) => class extends base {};',
      "mix(Middle)",
    ],
    ["a variable", 'import { Middle } from "./middle"; const Base = Middle;', "Base"],
    ["a mixin with a decorated class inside", 'import { withSteps } from "./page";', "withSteps(Object)"],
  ])("an override is declared when our class is behind %s", async (_how, imports, base) => {
    const root = createProject({
      "page.ts": `import { AllureStep } from "allure-attributes";
        export class Page { @AllureStep() open(url: string) {} }
        export function withSteps(base: any) { class Mixed extends base { @AllureStep() open(url: string) {} } return Mixed; }`,
      "middle.ts": 'import { Page } from "./page"; export class Middle extends Page {}',
      "main.ts": `${imports} export class A extends ${base} { open(address: string) {} }`,
    });
    expect(factsOf((await load(root)).A)).toEqual({ name: "A", members: [{ name: "open", parameters: ["address"] }] });
  });
});

test("a link is made through a Vite alias, also to a declaration file", async () => {
  const root = createProject({
    "src/shop.ts": tagged("Shop"),
    "src/cart.d.ts": tagged("Cart"),
    "main.ts": implementing('import type { Shop } from "~/shop"; import type { Cart } from "~/cart";', "Shop, Cart"),
  });
  const server = await startVite(root, {}, { resolve: { alias: { "~": join(root, "src") } } });
  expect(linksOf((await server.ssrLoadModule("/main.ts")).A)).toEqual(["Shop", "Cart"]);
});
